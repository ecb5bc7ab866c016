// Turns the table of a file's fixes into tracks.
import { describe, invalid } from '../../../bindings/error.js';
import { BaseType } from '../../../bindings/layout.js';
import { assembleMeasure, assemblePath, BASE_TYPES, orderOfFixes } from '../../tracks/assemble.js';
import { addDoubts, type Doubts, doubtsOf } from '../../tracks/doubts.js';
import { screenFixes, type ScreenRules, screenRules, screenTrack } from '../../tracks/screen.js';
import type { Measure, Track } from '../../tracks/track.js';
import { isNamed } from '../cells/names.js';
import type { Attribute } from './columns.js';
import { isInBox } from './filter.js';
import { GatheredTimes, TrackRows } from './grouping.js';
import { rowsOnGlobe } from './longitudes.js';
import { lookForOtherIds } from './other-ids.js';
import { type Outcome, Tally } from './outcome.js';
import { applyPlan, type Plan } from './plan.js';
import { settleRepeatedHours } from './repeated-hour.js';
import { sequenceStarts, spansOfSegments } from './segments.js';
import type { FixTable } from './table.js';
import { filterTrack, joinTracks } from './whole-tracks.js';

class TrackBuilder {
  private readonly table: FixTable;
  private readonly plan: Plan;
  private readonly tally: Tally;
  private readonly rules: ScreenRules;
  private readonly hasOutside: boolean;
  readonly trackRows: TrackRows;
  /** The columns of the fixes that are being built. */
  private readonly gathered = new GatheredTimes();
  private x: Float64Array = new Float64Array();
  private y: Float64Array = new Float64Array();
  private readonly measures: [name: string, Attribute, isStep: boolean][] = [];
  private readonly properties: [name: string, Attribute][] = [];

  constructor(table: FixTable, plan: Plan, tally: Tally, rules: ScreenRules) {
    this.table = table;
    this.plan = plan;
    this.tally = tally;
    this.rules = rules;
    this.trackRows = new TrackRows(table);
    this.hasOutside = plan.sources.some(({ placing }) => placing?.hasOutside);
    const { measures, properties, z } = table.options;
    for (const { name, isStep, isMeasure, changes } of plan.attributes) {
      const attribute = table.attributes.get(name);
      if (attribute === undefined || name === z) continue;
      const varies = isMeasure || changes;
      if (measures?.includes(name) || (!measures && !properties?.includes(name) && varies)) {
        // An angle that passes north does not sweep back through south.
        this.measures.push([name, attribute, isStep || isNamed(name, 'angle')]);
      } else if (properties ? properties.includes(name) : !varies) this.properties.push([name, attribute]);
    }
  }

  /** Null if no fix is left. */
  build(track: number): Track | null {
    const { table, gathered, plan, trackRows } = this;
    const id = table.ids.texts[track];
    const usable = this.usableRows(trackRows.select(track));
    if (usable.length === 0) return null;
    lookForOtherIds(table, plan, usable, this.tally);
    this.gather(usable);
    const ordered = gathered.rise ? usable : this.inTimeOrder(id, usable);
    let [rows, starts] = this.inBox(ordered, sequenceStarts(table, ordered, spansOfSegments(table, usable)));
    if (rows.length === 0) return null;
    if (rows !== usable) this.gather(rows);
    [rows, starts] = this.screened(id, rows, starts);
    const [{ times }, { x, y }] = [gathered, this];

    const measures: [string, Measure | null][] = this.measures.map(([name, attribute, isStep]) => {
      const type = { baseType: BASE_TYPES[attribute.type ?? 'number'], isStep, texts: attribute.dictionary.texts };
      return [name, assembleMeasure(times, starts, trackRows.valuesAt(attribute, rows), type)];
    });
    const z = table.z.isEmpty ? null : trackRows.valuesAt(table.z, rows);
    const hasZ = z !== null && !z.includes(NaN);
    if (z !== null && !hasZ) measures.push(['z', assembleMeasure(times, starts, z, { baseType: BaseType.Float })]);
    if (!hasZ && table.options.z !== undefined) this.tally.remark('no heights', rows[0], { detail: id });

    const properties = this.properties.flatMap(([name, attribute]) => {
      const row = usable.find((candidate) => !Number.isNaN(attribute.get(candidate)));
      return row === undefined ? [] : [[name, attribute.decode(attribute.get(row))]];
    });
    return {
      id,
      path: assemblePath(times, starts, hasZ ? [x, y, z] : [x, y], plan.space, id),
      properties: { ...table.properties.get(track), ...Object.fromEntries(properties) },
      measures: Object.fromEntries(measures.filter((entry): entry is [string, Measure] => entry[1] !== null)),
    };
  }

  private gather(rows: Int32Array): void {
    const { table, trackRows } = this;
    this.gathered.fill(trackRows.valuesAt(table.time, rows));
    this.x = trackRows.valuesAt(table.x, rows);
    this.y = trackRows.valuesAt(table.y, rows);
  }

  private usableRows(fileRows: Int32Array): Int32Array {
    const { table, tally } = this;
    const { during, from, to } = table.filter;
    let rows = settleRepeatedHours(table, fileRows, tally);
    if (this.hasOutside) rows = rowsOnGlobe(table, this.plan, rows, tally);
    if (during) rows = rows.filter((row) => table.time.get(row) >= from && table.time.get(row) <= to);
    if (!this.rules.dropNullIsland) return rows;
    return rows.filter((row) => {
      const isAtZero = table.x.get(row) === 0 && table.y.get(row) === 0;
      if (isAtZero) tally.leaveOut('position at (0, 0)', row);
      return !isAtZero;
    });
  }

  private inTimeOrder(id: string, rows: Int32Array): Int32Array {
    const { table, tally, x, y } = this;
    const order = orderOfFixes(this.gathered.times, table.options.repeats);
    if (order === null) return rows;
    const kept = order.kept.map((index) => rows[index]);
    let moved = 0;
    for (let i = 0; i < order.repeats.length; i += 2) {
      const [index, place] = [order.repeats[i], order.repeats[i + 1]];
      const row = rows[index];
      const east = Math.abs(x[index] - x[order.kept[place]]);
      const isSamePlace =
        (east === 0 || (east === 360 && this.plan.space.geodetic)) && y[index] === y[order.kept[place]];
      const segment = table.segments.get(row);
      if (isSamePlace && !Number.isNaN(segment) && segment !== table.segments.get(kept[place])) {
        // Two segments meet here. Nothing is lost, and the values of the one that starts hold from now on.
        if (index === 0 || segment !== table.segments.get(rows[index - 1])) kept[place] = row;
        continue;
      }
      if (table.options.repeats === 'error')
        throw invalid(tally.describeRepeat(row, kept[place], `track ${describe(id)}`));
      tally.leaveOut(isSamePlace ? 'repeated fix' : 'repeated time', row);
      if (!isSamePlace) moved++;
    }
    if (moved >= 5 && moved > kept.length)
      tally.remark('stuck clock', rows[0], { detail: `${moved} of the ${rows.length} fixes of track ${describe(id)}` });
    return kept;
  }

  /** The fixes in the box, with a gap for each time that the track was outside it. */
  private inBox(rows: Int32Array, starts: readonly number[]): [Int32Array, readonly number[]] {
    const { filter, x, y } = this.table;
    if (filter.box === null) return [rows, starts];
    const [kept, keptStarts]: number[][] = [[], []];
    for (let i = 0, sequence = 0, isJoined = false; i < rows.length; i++) {
      if (i === starts[sequence]) [sequence, isJoined] = [sequence + 1, false];
      const isInside = isInBox(filter.box, x.get(rows[i]), y.get(rows[i]), this.plan.space.geodetic);
      if (isInside && !isJoined) keptStarts.push(kept.length);
      if (isInside) kept.push(rows[i]);
      isJoined = isInside;
    }
    return [Int32Array.from(kept), keptStarts];
  }

  /** Applies `maxSpeed` and `maxGap`, and leaves the fixes that are kept gathered. */
  private screened(id: string, rows: Int32Array, starts: readonly number[]): [Int32Array, readonly number[]] {
    const [{ times }, { x, y }] = [this.gathered, this];
    const { kept, starts: keptStarts } = screenFixes(times, starts, x, y, this.plan.space, this.rules, id);
    if (kept === null) return [rows, keptStarts];
    for (let i = 0, place = 0; i < rows.length; i++) {
      if (kept[place] === i) place++;
      else this.tally.leaveOut('out of reach', rows[i]);
    }
    const keptRows = kept.map((index) => rows[index]);
    this.gather(keptRows);
    return [keptRows, keptStarts];
  }
}

/** In metres a microsecond. */
const ORBITAL_SPEED = 8000e-6;

/** A lone leg has no other to show that it is too fast for its vehicle, so it is doubted only if nothing is that fast. */
function doubtsOfTrack({ path }: Track): Doubts {
  const doubts = doubtsOf([path]);
  const isBelievable = path.block.count === 2 && doubts.length <= ORBITAL_SPEED * doubts.micros;
  return isBelievable ? { ...doubts, jumps: 0, jumpMicros: 0, jumpLength: 0 } : doubts;
}

/** Gives the tracks that have a fix one by one, in the order of the table's ids, and then what came to light. */
export function* eachTrack(table: FixTable, plan: Plan): Generator<Track, Outcome> {
  applyPlan(table, plan);
  const { filter, options, sources, ids } = table;
  const [tally, rules] = [new Tally(table), screenRules(options)];
  const builder = new TrackBuilder(table, plan, tally, rules);
  const withWholes = sources.filter(({ wholeTracks }) => wholeTracks.size > 0);
  let [built, doubts] = [0, doubtsOf([])];
  for (let code = 0; code < ids.texts.length; code++) {
    if (filter.ids?.has(ids.texts[code]) === false) continue;
    const wholes = withWholes.map(({ wholeTracks }) => {
      const whole = wholeTracks.get(code);
      const part = whole && filterTrack(whole, filter);
      return part && screenTrack(part, rules);
    });
    const parts = [builder.build(code), ...wholes].filter((part) => part != null);
    if (parts.length === 0) continue;
    const track = joinTracks(parts);
    built++;
    if (track.path.block.count > 1) doubts = addDoubts(doubts, doubtsOfTrack(track));
    yield track;
  }
  builder.trackRows.end();
  return tally.outcome(built, doubts);
}

export function buildTracks(table: FixTable, plan: Plan): { tracks: Track[]; outcome: Outcome } {
  const tracks: Track[] = [];
  for (const building = eachTrack(table, plan); ;) {
    const { done, value } = building.next();
    if (done) return { tracks, outcome: value };
    tracks.push(value);
  }
}
