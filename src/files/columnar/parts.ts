// Each function here makes the reader of one part of a fix from the columns that hold it.
import { describe } from '../../../bindings/error.js';
import type { TimeJoiner } from '../cells/time-columns.js';
import type { Attribute } from '../collect/columns.js';
import { type FixTable, NO_TRACK, type RowColumns } from '../collect/table.js';
import { option } from '../options.js';
import { cellAt, isNumberKind, isTimeKind, placeOf, textAt } from './cells.js';
import { CodeConverter, numberConverter } from './converters.js';
import { type Field, isWords, type Kind, lengthOf, Room, type Vector } from './source.js';

/** A batch's vector of each field. */
export type Vectors = (field: number) => Vector;

export function trackReader(
  table: FixTable,
  fields: readonly Field[],
  id: readonly number[],
): (vectors: Vectors, count: number) => Int32Array {
  if (id.length === 1) {
    const converter = new CodeConverter(table.ids, fields[id[0]].kind);
    return (vectors) => converter.codes(vectors(id[0]));
  }
  const room = new Room();
  return (vectors, count) => {
    const tracks = room.ints(count);
    if (id.length === 0) return tracks.fill(table.trackNamed([]));
    const columns = id.map(vectors);
    for (let row = 0; row < count; row++)
      tracks[row] = table.trackNamed(columns.map((vector, i) => cellAt(vector, row, fields[id[i]].kind)));
    return tracks;
  };
}

interface TimeReader {
  /** Adds a batch's rows to the table, with their times, and returns the first. */
  (vectors: Vectors, others: Omit<RowColumns, 'time'>): number;
  /** Holds the times that it has read, if there is a box. */
  span: { from: number; to: number };
}

export function timeReader(
  table: FixTable,
  fields: readonly Field[],
  time: readonly number[],
  learn: () => TimeJoiner,
): TimeReader {
  const [{ kind }, join, numbers] = [fields[time[0]], learn(), numberConverter()];
  const isTyped = time.length === 1 && isTimeKind(kind);
  if (isTyped && table.options.timeFormat !== undefined)
    table.report.notes.add(
      `Column ${describe(fields[time[0]].name)} holds timestamps, so ${option('timeFormat')} has no use`,
    );
  const span =
    isTyped && table.options.zone === undefined ? { from: Infinity, to: -Infinity } : { from: -Infinity, to: Infinity };

  const read = (vectors: Vectors, others: Omit<RowColumns, 'time'>): number => {
    const columns = time.map(vectors);
    if (isTyped) {
      const times = numbers(columns[0]);
      for (let row = 0; table.filter.box && row < times.length; row++) {
        if (times[row] < span.from) span.from = times[row];
        if (times[row] > span.to) span.to = times[row];
      }
      return table.addColumns({ ...others, time: times, isLocal: kind !== 'time' });
    }
    const { track, x, y, firstLine } = others;
    const [{ values }] = columns;
    const isCount = time.length === 1 && isNumberKind(kind) && !isWords(values) && table.options.timeFormat !== 'excel';
    const timeAt = (row: number): number => {
      const place = placeOf(columns[0], row);
      const isAlone = time.length === 1 && place >= 0;
      let micros = NaN;
      if (isAlone && isWords(values))
        micros = table.times.fromBytes(values.bytes, values.starts[place], values.ends[place], -1);
      else if (isAlone && isCount) micros = table.times.fromValue((values as Float64Array)[place]);
      return Number.isNaN(micros) ? table.times.fromText(textOf(row)) : micros;
    };
    const textOf = (row: number): string =>
      join(columns.map((vector, i) => cellAt(vector, row, fields[time[i]].kind).trim()));
    // The reader of times says more of a time than its value, so these rows go in one by one.
    const first = table.count;
    for (let row = 0; row < track.length; row++) {
      const [micros, line] = [timeAt(row), firstLine + row];
      const isPlaced = !x || !y || (Number.isFinite(x[row]) && Number.isFinite(y[row]));
      const isGood = !Number.isNaN(micros) && track[row] >= 0 && isPlaced;
      table.addReading(isGood ? track[row] : NO_TRACK, micros, line);
      if (Number.isNaN(micros)) table.leaveOutForTime(line, textOf(row));
      else if (!isGood)
        table.report.leaveOut(
          isPlaced
            ? 'no id'
            : Number.isNaN(Number(x?.[row]) * Number(y?.[row]))
              ? 'no position'
              : 'unreadable position',
          line,
        );
    }
    if (x && y) [table.x, table.y].forEach((column, axis) => column.setRange(first, axis === 0 ? x : y));
    return first;
  };
  return Object.assign(read, { span });
}

/** Stores a column as a measure or a property, from a row of the table on. */
export function attributeCopier(attribute: Attribute, kind: Kind): (first: number, vector: Vector) => void {
  const [numbers, texts] = [numberConverter(), new CodeConverter(attribute.dictionary, kind)];
  return (first, vector) => {
    const { values } = vector;
    if (!isWords(values) && kind === 'boolean') return attribute.putBooleans(first, numbers(vector));
    if (!isWords(values) && isNumberKind(kind)) return attribute.putNumbers(first, numbers(vector));
    const count = vector.codes ? vector.codes.length : lengthOf(values);
    // Once a value has made the column text, the rest go in as codes.
    for (let row = 0; row < count && attribute.type !== 'string'; row++) {
      const text = textAt(values, placeOf(vector, row), kind);
      if (text !== '') attribute.put(first + row, text);
    }
    if (attribute.type === 'string') attribute.setRange(first, texts.floats(vector));
  };
}
