// Aggregates. Each takes its values as an array.
import { type AggregateName, extent, floatspan, intspan, PartialAggregate } from '../../index.js';
import { type Entry, entry } from '../entry.js';

function aggregate(name: AggregateName, signature: string, doc: string): Entry {
  return entry(name, signature, `${name}()`, doc, (values: never[]) => PartialAggregate.of(name, values).result());
}

/** `wSum` is `tSum` over a window. */
function windowed(name: AggregateName, input: string, result: string, what: string): Entry {
  const run = (values: never[], window: string): unknown => PartialAggregate.of(name, values, { window }).result();
  const doc = `${what} in the window up to each time.`;
  return entry(`w${name.slice(1)}`, `${input}[], window: interval -> ${result}`, `${name}()`, doc, run);
}

const CLOSED = { upperInc: true };

export const entries = [
  aggregate('tCount', 'Temporal[] | Time[] -> tint', 'How many of the values are defined, over time.'),
  aggregate('tSum', 'TNumber[] -> TNumber', 'The sum of the values that are defined, over time.'),
  aggregate('tAvg', 'TNumber[] -> tfloat', 'The average of the values that are defined, over time.'),
  aggregate('tMin', 'TOrdered[] -> TOrdered', 'The least of the values, over time.'),
  aggregate('tMax', 'TOrdered[] -> TOrdered', 'The greatest of the values, over time.'),
  aggregate('tAnd', 'tbool[] -> tbool', 'Whether all the values that are defined are true, over time.'),
  aggregate('tOr', 'tbool[] -> tbool', 'Whether any of the values is true, over time.'),
  aggregate('tCentroid', 'TPoint[] -> TPoint', 'The centre of the points, over time.'),

  windowed('tCount', 'Temporal', 'tint', 'How many segments and lone instants lie'),
  windowed('tSum', 'TNumber', 'TNumber', 'The sum of the steps and lone instants'),
  windowed('tAvg', 'TNumber', 'tfloat', 'The average of the steps and lone instants'),
  windowed('tMin', 'TOrdered', 'TOrdered', 'The least value'),
  windowed('tMax', 'TOrdered', 'TOrdered', 'The greatest value'),

  entry(
    'extent',
    [
      'TAlpha[] | timestamptz[] -> tstzspan',
      'TNumber[] -> tbox',
      'TPoint[] -> stbox',
      'Box[] -> Box',
      'Span[] | Span.set[] | Span.spanset[] -> Span',
    ],
    'extent()',
    'The smallest span or box around all the values.',
    extent,
  ),
  entry('extent', 'integer[] -> intspan', 'extent()', 'The span of the integers.', (values: number[]) =>
    extent(values.map((value) => intspan(value, value, CLOSED))),
  ),
  entry('extent', 'float[] -> floatspan', 'extent()', 'The span of the floats.', (values: number[]) =>
    extent(values.map((value) => floatspan(value, value, CLOSED))),
  ),
];
