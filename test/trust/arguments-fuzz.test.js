// Finds a valid call of every public function and method, then spoils each argument, option and item in turn.
import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import * as arrow from '../../src/arrow/index.js';
import * as catalog from '../../src/catalog/index.js';
import * as files from '../../src/files/index.js';
import * as geometry from '../../src/geoprocessing/index.js';
import * as h3 from '../../src/h3/index.js';
import * as main from '../../src/index.js';
import * as parquet from '../../src/parquet/index.js';
import * as pg from '../../src/pg/index.js';
import * as proj from '../../src/proj/index.js';
import * as series from '../../src/series/index.js';
import { STORED_TYPES } from '../../src/temporal/stored-types.js';
import * as tracks from '../../src/tracks/index.js';
import { runs } from '../support/runs.js';
import { anyArguments, BAD, goodArguments, RECEIVERS, VALUES } from './samples.js';
import { fieldsOf, signaturesOf } from './signatures.js';

const ENTRY_POINTS = {
  '': main,
  '/tracks': tracks,
  '/files': files,
  '/catalog': catalog,
  '/pg': pg,
  '/proj': proj,
  '/h3': h3,
  '/series': series,
  '/geometry': geometry,
  '/parquet': parquet,
  '/arrow': arrow,
};
const EXPORTS = Object.assign({}, ...Object.values(ENTRY_POINTS));
const SIGNATURES = Object.keys(ENTRY_POINTS).flatMap((path) => signaturesOf(`tempoint${path}`));
// `openUrl` makes requests, and is tried against a server of its own.
const isCallable = ({ owner, name }) =>
  owner ? owner in RECEIVERS && (name !== 'constructor' || owner in EXPORTS) : name !== 'openUrl';

/** `npm test` puts a different eleventh of the bad values in each place, and `npm run fuzz` all of them. */
const STRIDE = Math.ceil(11 / runs(1));

const isPlain = (value) => Array.isArray(value) || value?.constructor === Object;
const partsOf = (value) => (isPlain(value) ? Object.values(value) : []);
const shown = (value) => inspect(value, { breakLength: Infinity, depth: 4 }).slice(0, 300);

function copyOf(value) {
  if (Array.isArray(value)) return value.map(copyOf);
  if (isPlain(value)) return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copyOf(item)]));
  return ArrayBuffer.isView(value) || value instanceof ArrayBuffer || value instanceof Date
    ? structuredClone(value)
    : value;
}

/** Overwrites all that a caller can write to. Frozen objects stay as they are. */
function scramble(value) {
  partsOf(value).forEach(scramble);
  if (value instanceof Date) value.setTime(7);
  else if (value instanceof ArrayBuffer || ArrayBuffer.isView(value)) new Uint8Array(value.buffer ?? value).fill(7);
  else if (isPlain(value)) for (const key of Object.keys(value)) Reflect.set(value, key, 7);
}

/** All that the instances in a result show of themselves. */
function fingerprint(value) {
  if (isPlain(value)) return partsOf(value).map(fingerprint).join('');
  if (value instanceof tracks.Geofence) return JSON.stringify([value.save(), value.current()]);
  if (value instanceof main.PartialAggregate) return JSON.stringify(value.result());
  if (value?.snapshot) return JSON.stringify(value.snapshot());
  if (value?.toJSON && !(value instanceof Date)) return JSON.stringify(value);
  return value?.size ? JSON.stringify([...value]) : '';
}

function checkResult(value) {
  if (typeof value === 'number' && Number.isNaN(value)) throw new Error('NaN in the result');
  // A caller's own properties pass through unread.
  partsOf(value)
    .filter((part) => part !== value.properties)
    .slice(0, 8)
    .forEach(checkResult);
  const type = Object.values(STORED_TYPES).find(({ Class }) => value instanceof Class);
  if (type && !type.parse(value.toJSON()).equals(value)) throw new Error('The result does not parse back');
}

function candidatesFor(parameter, own) {
  const good = goodArguments(parameter, own);
  const fields = fieldsOf(parameter.type);
  if (good) return good;
  if (fields.length === 0) return parameter.isOptional ? [undefined] : anyArguments(parameter, own);
  const required = fields.filter(({ isOptional }) => !isOptional);
  return [Object.fromEntries(required.map((field) => [field.name, candidatesFor(field, own)[0]]))];
}

const combinations = (lists) =>
  lists.reduce((heads, list) => heads.flatMap((head) => list.map((last) => [...head, last])), [[]]);

/** Functions that each put a value in one place: that of `value`, of one of its fields, or of its first item. */
function placesIn(value, names = []) {
  const keys = Array.isArray(value) ? [0] : isPlain(value) ? [...new Set([...Object.keys(value), ...names])] : [];
  const inner = keys.flatMap((key) =>
    placesIn(value[key]).map((put) => (bad) => Object.assign(copyOf(value), { [key]: put(bad) })),
  );
  return [(bad) => bad, ...inner];
}

async function run({ owner, name, isStatic }, receiver, args) {
  if (name === 'constructor') return new EXPORTS[owner](...args);
  const result = await (isStatic ? EXPORTS[owner] : (receiver ?? EXPORTS))[name](...args);
  return result?.next ? [...result] : result;
}

async function validCalls(signature, make) {
  const own = VALUES[signature.owner] ?? [];
  const calls = [];
  for (const args of combinations(signature.parameters.map((one) => candidatesFor(one, own)))) {
    await run(signature, make(), copyOf(args)).then(
      () => calls.push(args),
      () => {},
    );
    if (calls.length >= Math.min(runs(1), 2)) break;
  }
  return calls;
}

async function checkIsolation(signature, receiver, valid) {
  const args = copyOf(valid);
  const result = await run(signature, receiver, args);
  const held = [receiver, ...(isPlain(result) ? [] : [result])];
  const before = fingerprint(held);
  scramble(args);
  if (fingerprint(held) !== before) return 'keeps an argument';
  scramble(result);
  return fingerprint(held) === before ? null : 'hands out its own data';
}

let places = 0;

/** Gives the faults, or null if no valid call was found. */
async function faultsOf(signature, make) {
  const calls = await validCalls(signature, make);
  const faults = new Map();
  for (const valid of calls) {
    faults.set(await checkIsolation(signature, make(), valid), '');
    for (const [index, { type }] of signature.parameters.entries()) {
      const names = fieldsOf(type).map(({ name }) => name);
      for (const put of placesIn(valid[index], names)) {
        for (let k = places++ % STRIDE; k < BAD.length; k += STRIDE) {
          const spoiled = () => copyOf(valid).with(index, put(BAD[k]()));
          try {
            const result = await run(signature, make(), spoiled()).catch(unlessRefusal);
            checkResult(result);
          } catch (error) {
            if (!faults.has(String(error))) faults.set(String(error), shown(spoiled()));
          }
        }
      }
    }
  }
  faults.delete(null);
  return calls.length === 0 ? null : [...faults].map((fault) => fault.join(' '));
}

function unlessRefusal(error) {
  if (!(error instanceof main.TempointError) || error.code === 'INTERNAL') throw error;
}

test('the report names every export', () => {
  const named = new Set(SIGNATURES.map(({ owner, name }) => owner ?? name));
  expect(Object.keys(EXPORTS).filter((name) => !named.has(name))).toEqual([]);
});

test('each property of an instance is a copy, or frozen', () => {
  for (const make of Object.values(RECEIVERS).flat()) {
    const receiver = make();
    const before = fingerprint(receiver);
    for (const name of ['min', 'max', 'value', 'tracks']) scramble(receiver[name]);
    if (receiver[Symbol.iterator]) scramble([...receiver]);
    expect(fingerprint(receiver)).toBe(before);
  }
});

test.each([...Object.keys(RECEIVERS), 'functions'])('%s', async (group) => {
  const faults = [];
  const called = new Set();
  const signatures = SIGNATURES.filter((one) => isCallable(one) && (one.owner ?? 'functions') === group);
  for (const signature of signatures) {
    let receivers = 0;
    for (const make of RECEIVERS[group] ?? [() => undefined]) {
      const found = await faultsOf(signature, make);
      if (found) called.add(signature.name);
      faults.push(...(found ?? []).map((fault) => `${group}.${signature.name}: ${fault}`));
      if (found && (signature.isStatic || ++receivers >= runs(1) / 10)) break;
    }
  }
  expect(faults).toEqual([]);
  expect(signatures.map(({ name }) => name).filter((name) => !called.has(name))).toEqual([]);
});
