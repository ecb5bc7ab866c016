import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { call, functions } from '../../src/catalog/index.js';
import { overloadsOf } from '../../src/catalog/signatures.js';
import { canonicalType } from '../../src/catalog/types.js';

const failure = (code, message = /./) => expect.objectContaining({ code, message: expect.stringMatching(message) });

test('a family stands for one member throughout a signature, and missing types are left out', () => {
  const overloads = overloadsOf(['TOrdered, TOrdered.set | TOrdered.span, strict: boolean? -> TOrdered.base[]']);
  expect(overloads.map(({ args, result }) => `${args} ${result}`)).toEqual([
    'tint,intset,boolean integer[]',
    'tint,intspan,boolean integer[]',
    'tfloat,floatset,boolean float[]',
    'tfloat,floatspan,boolean float[]',
    'ttext,textset,boolean text[]',
  ]);
  expect(overloads[0]).toMatchObject({ required: 2, labels: [null, null, 'strict'] });
});

test('every function is documented, takes known types, and hides no other', () => {
  const seen = new Set();
  const faults = [];
  for (const { name, aliases, doc, method, overloads } of functions()) {
    if (!/^[A-Z].*\.$/.test(doc) || !method || overloads.length === 0) faults.push(`${name} is incomplete`);
    for (const { args, result } of overloads) {
      const types = [...args, ...result.match(/\w+/g)];
      faults.push(...types.filter((type) => canonicalType(type) !== type).map((type) => `${name} names ${type}`));
      for (const key of [name, ...aliases].map((each) => `${each.toLowerCase()}(${args})`)) {
        if (seen.has(key)) faults.push(`${key} is there twice`);
        seen.add(key);
      }
    }
  }
  expect(faults).toEqual([]);
});

test.each([
  [
    'an exact type comes first',
    'SPAN',
    [
      ['int4', 1],
      ['int', 3],
    ],
    'intspan',
    '[1, 3)',
  ],
  [
    'an integer stands for a float',
    'span',
    [
      ['integer', 1],
      ['float8', 2.5],
    ],
    'floatspan',
    '[1, 2.5)',
  ],
  ['so does an array of them', 'set', [['numeric[]', [2, null, 1.5]]], 'floatset', '{1.5, 2}'],
  [
    'text takes the type beside it',
    'span_union',
    [
      ['intspan', '[1, 3)'],
      ['unknown', '[3, 4)'],
    ],
    'intspanset',
    '{[1, 4)}',
  ],
  [
    'or the type that can read it',
    'span_contains',
    [
      ['tstzspan', '[2024-05-01, 2024-05-03)'],
      ['text', '2024-05-02'],
    ],
    'boolean',
    true,
  ],
  [
    'null gives null',
    'shift',
    [
      ['intset', '{1}'],
      ['integer', null],
    ],
    'intset',
    null,
  ],
  ['sets unite', 'setUnion', [['intset[]', ['{3, 5}', '{1, 3}']]], 'intset', '{1, 3, 5}'],
  ['and nothing unites to null', 'setUnion', [['float[]', []]], 'floatset', null],
  ['spans unite', 'spanUnion', [['intspan[]', ['[7, 9)', '[1, 4)', '[2, 5)']]], 'intspanset', '{[1, 5), [7, 9)}'],
  [
    'a duration alone asks for stops without any movement',
    'stops',
    [
      ['tfloat', '[1@2024-05-01, 1@2024-05-02, 2@2024-05-03]'],
      ['interval', '1 hour'],
    ],
    'tfloat',
    '{[1@2024-05-01 00:00:00+00, 1@2024-05-02 00:00:00+00]}',
  ],
  ['an array comes out', 'spans', [['intset', '{1, 5}']], 'intspan[]', ['[1, 2)', '[5, 6)']],
  [
    'an interval comes out',
    'duration',
    [['tstzspan', '[2024-05-01, 2024-05-03 01:00:00.5]']],
    'interval',
    'P2DT1H0.5S',
  ],
])('%s', (_, name, args, type, value) => expect(call(name, args)).toEqual({ type, value }));

test.each([
  ['nonesuch', [], failure('UNSUPPORTED', /nonesuch/)],
  ['lower', [['constructor', '']], failure('UNSUPPORTED', /constructor/)],
  ['numSpans', [['intset', '{1}']], failure('INVALID_INPUT', /does not take \(intset\). It takes \(intspanset\)/)],
  [
    'shift',
    [
      ['intset', '{1}'],
      ['integer', 0.5],
    ],
    failure('INVALID_INPUT', /0.5/),
  ],
  ['lower', [['intspan', 5]], failure('INVALID_INPUT')],
  ['lower', ['intspan'], failure('INVALID_INPUT')],
  ['lower', 'intspan', failure('INVALID_INPUT')],
])('%s refuses %j', (name, args, error) => expect(() => call(name, args)).toThrow(error));

test('tempoint call answers each line, and goes on after a bad one', () => {
  const good = JSON.stringify({ fn: 'upper', args: [['textset', '{é}']] });
  const input = `${good}\r\n{"fn"\n\nnull\n${good}`;
  const { stdout, status } = spawnSync(process.execPath, ['dist/cli.js', 'call'], { input, encoding: 'utf8' });
  const [value, error] = [{ type: 'textset', value: '{"É"}' }, { error: failure('INVALID_INPUT') }];
  expect(
    stdout
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line)),
  ).toEqual([value, error, error, error, value]);
  expect(status).toBe(0);
});
