// Turns the table of a file's fixes into tracks.
import { describe, invalid } from '../../../bindings/error.js';
import { BaseType } from '../../../bindings/layout.js';
import { assembleMeasure, assemblePath, BASE_TYPES, orderOfFixes } from '../../tracks/assemble.js';
import type { Measure, Track } from '../../tracks/track.js';
import { isNamed } from '../cells/names.js';
import type { Attribute } from './columns.js';
import { sequenceStarts, spansOfSegments } from './segments.js';
import { NO_TRACK, settleSpace, type Space } from './space.js';
import { type FixTable, Slot } from './table.js';

/** The rows of each track, in the order of the file. */
function groupRows(table: FixTable): (track: number) => Int32Array {
  const ends = new Int32Array(table.ids.texts.length + 1);
  for (let row = 0; row < table.count; row++) ends[table.int(row, Slot.Track) + 1]++;
  ends[NO_TRACK + 1] = 0;
  for (let track = 1; track < ends.length; track++) ends[track] += ends[track - 1];
  const rows = new Int32Array(ends[ends.length - 1]);
  const next = ends.slice();
  for (let row = 0; row < table.count; row++) {
    const track = table.int(row, Slot.Track);
    if (track !== NO_TRACK) rows[next[track]++] = row;
  }
  return (track) => rows.subarray(ends[track], ends[track + 1]);
}

function changesWithinATrack(table: FixTable, attribute: Attribute): boolean {
  const seen = new Float64Array(table.ids.texts.length).fill(NaN);
  for (let row = 0; row < table.count; row++) {
    const value = attribute.get(row);
    const track = table.int(row, Slot.Track);
    if (Number.isNaN(value) || track === NO_TRACK) continue;
    if (Number.isNaN(seen[track])) seen[track] = value;
    else if (seen[track] !== value) return true;
  }
  return false;
}

/** The times and coordinates of one track at a time, in buffers that all tracks share. */
class Gathered {
  times = new BigInt64Array();
  x = new Float64Array();
  y = new Float64Array();
  private buffer = new ArrayBuffer(0);

  fill(table: FixTable, rows: Int32Array): void {
    const count = rows.length;
    if (this.buffer.byteLength < 24 * count) this.buffer = new ArrayBuffer(24 * count);
    const halves = new Int32Array(this.buffer, 0, 2 * count);
    const x = (this.x = new Float64Array(this.buffer, 8 * count, count));
    const y = (this.y = new Float64Array(this.buffer, 16 * count, count));
    this.times = new BigInt64Array(this.buffer, 0, count);
    for (let i = 0; i < count; i++) {
      const row = rows[i];
      const time = table.float(row, Slot.Time);
      const high = Math.floor(time / 2 ** 32);
      halves[2 * i] = time - high * 2 ** 32;
      halves[2 * i + 1] = high;
      x[i] = table.float(row, Slot.X);
      y[i] = table.float(row, Slot.Y);
    }
  }
}

class TrackBuilder {
  private readonly table: FixTable;
  private readonly space: Space;
  private readonly gathered = new Gathered();
  private readonly measures: [string, Attribute, boolean][] = [];
  private readonly properties: [string, Attribute][] = [];
  private readonly stuck: string[] = [];

  constructor(table: FixTable) {
    this.table = table;
    this.space = settleSpace(table);
    const { measures, properties } = table.options;
    for (const [name, attribute] of table.attributes) {
      if (attribute.isEmpty) continue;
      const changes = (): boolean => attribute.isMeasure || changesWithinATrack(table, attribute);
      if (measures?.includes(name) || (!measures && !properties?.includes(name) && changes())) {
        // An angle that passes north does not sweep back through south.
        this.measures.push([name, attribute, attribute.isStep || isNamed(name, 'angle')]);
      } else if (properties ? properties.includes(name) : !changes()) this.properties.push([name, attribute]);
    }
  }

  build(track: number, allRows: Int32Array): Track {
    const { table, gathered } = this;
    const id = table.ids.texts[track];
    gathered.fill(table, allRows);
    const spans = spansOfSegments(table, allRows);
    const rows = this.inTimeOrder(id, allRows);
    if (rows !== allRows) gathered.fill(table, rows);
    const { times, x, y } = gathered;
    const starts = sequenceStarts(table, rows, spans);

    const measures: [string, Measure | null][] = this.measures.map(([name, attribute, isStep]) => {
      const baseType = BASE_TYPES[attribute.type ?? 'number'];
      return [
        name,
        assembleMeasure(times, starts, attribute.gather(rows), { baseType, isStep, texts: attribute.dictionary.texts }),
      ];
    });
    const z = table.z.isEmpty ? null : table.z.gather(rows);
    const hasZ = z !== null && !z.includes(NaN);
    if (z !== null && !hasZ) measures.push(['z', assembleMeasure(times, starts, z, { baseType: BaseType.Float })]);

    const properties = this.properties.flatMap(([name, attribute]) => {
      const row = allRows.find((candidate) => !Number.isNaN(attribute.get(candidate)));
      return row === undefined ? [] : [[name, attribute.decode(attribute.get(row))]];
    });
    return {
      id,
      path: assemblePath(times, starts, hasZ ? [x, y, z] : [x, y], this.space, id),
      properties: { ...table.properties.get(track), ...Object.fromEntries(properties) },
      measures: Object.fromEntries(measures.filter((entry): entry is [string, Measure] => entry[1] !== null)),
    };
  }

  private inTimeOrder(id: string, rows: Int32Array): Int32Array {
    const { table } = this;
    const { times, x, y } = this.gathered;
    const order = orderOfFixes(times, table.options.repeats);
    if (order === null) return rows;
    const kept = order.kept.map((index) => rows[index]);
    let moved = 0;
    for (let i = 0; i < order.repeats.length; i += 2) {
      const [index, place] = [order.repeats[i], order.repeats[i + 1]];
      const row = rows[index];
      const isSamePlace = x[index] === x[order.kept[place]] && y[index] === y[order.kept[place]];
      const segment = table.segments.get(row);
      if (isSamePlace && !Number.isNaN(segment) && segment !== table.segments.get(kept[place])) {
        // Two segments meet here. Nothing is lost, and the values of the one that starts hold from now on.
        if (segment === row) kept[place] = row;
        continue;
      }
      const line = table.int(row, Slot.Line);
      if (table.options.repeats === 'error') {
        throw invalid(
          `Line ${line} repeats the time of line ${table.int(kept[place], Slot.Line)}, in track ${describe(id)}`,
        );
      }
      table.report.leaveOut(isSamePlace ? 'repeated fix' : 'repeated time', line);
      if (!isSamePlace) moved++;
    }
    if (moved >= 5 && moved > kept.length)
      this.stuck.push(`${moved} of the ${rows.length} fixes of track ${describe(id)}`);
    return kept;
  }

  noteStuckClocks(): void {
    const { stuck, table } = this;
    if (stuck.length === 0) return;
    const others = stuck.length > 1 ? `, and ${stuck.length - 1} more tracks are like it` : '';
    const cause = table.columns
      ? 'The clock was broken or too coarse, or the id does not tell tracks apart'
      : 'The clock was probably broken';
    table.report.notes.add(`${stuck[0]} repeat a time at another position${others}. ${cause}`);
  }
}

/** The tracks that have a fix, in the order in which the file first names them. */
export function buildTracks(table: FixTable): Track[] {
  const builder = new TrackBuilder(table);
  const rowsOf = groupRows(table);
  const tracks = table.ids.texts.flatMap((_, track) => {
    const rows = rowsOf(track);
    return table.wholeTracks.get(track) ?? (rows.length > 0 ? builder.build(track, rows) : []);
  });
  builder.noteStuckClocks();
  return tracks;
}
