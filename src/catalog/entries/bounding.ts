// Temporal values by their bounds: MobilityDB's bounding-box operators, and the spans and boxes that cover a value.
import { type Axis, TemporalValue } from '../../index.js';
import { byType, entry, member, same, type Entry, type Run } from '../entry.js';
import { BOX_TESTS, DIRECTIONS } from './boxes.js';
import { positions, type Relation } from './relations.js';

const bothWays = (family: string, others: string): string[] => [
  `${family}, ${family} | ${others} -> boolean`,
  `${others}, ${family} -> boolean`,
];

const IN_TIME = bothWays('Temporal', 'tstzspan');
const IN_VALUE = bothWays('TNumber', 'tbox | TNumber.span');
const IN_BOXES = [...IN_TIME, ...bothWays('TNumber', 'tbox'), ...bothWays('TPoint', 'stbox')];
const ON_PLANE = bothWays('tgeompoint', 'stbox');
const ALONG: Record<Axis, string[]> = { t: IN_BOXES, x: [...IN_VALUE, ...ON_PLANE], y: ON_PLANE, z: ON_PLANE };

/** The method that gives the bounds by which a temporal value is compared with an operand of each type. */
const BOUNDS: Record<string, string> = {
  tstzspan: 'timeSpan',
  tbool: 'timeSpan',
  ttext: 'timeSpan',
  intspan: 'valueSpan',
  floatspan: 'valueSpan',
  tbox: 'tbox',
  tint: 'tbox',
  tfloat: 'tbox',
  stbox: 'stbox',
  tgeompoint: 'stbox',
  tgeogpoint: 'stbox',
};

function runner(method: string, types: readonly string[], axis?: Axis): Run {
  const bounds = BOUNDS[types.find((type) => type.endsWith('span')) ?? types[0]];
  const test = member(method === 'isSame' && bounds.endsWith('Span') ? 'equals' : method);
  const boundsOf = (operand: object): unknown =>
    operand instanceof TemporalValue ? member(bounds)(operand as never) : operand;
  const axes = bounds.endsWith('Span') ? [] : [axis];
  return (first: object, second: object) => test(...([boundsOf(first), boundsOf(second), ...axes] as never[]));
}

function operator([name, method, doc]: Relation, signatures: string[], axis?: Axis): Entry {
  return entry(
    `temporal_${name}`,
    signatures,
    method,
    `${doc} It compares bounding boxes.`,
    byType(({ args }) => runner(method, args, axis)),
  );
}

function covers(plural: string, signature: string): Entry[] {
  const [name, counted] = [plural[0].toUpperCase() + plural.slice(1), signature.replace(' ->', ', n: integer ->')];
  return [
    same(`splitN${name}`, counted, `At most n ${plural} that cover it.`),
    same(`splitEachN${name}`, counted, `The ${plural} that cover n segments or instants each.`),
  ];
}

export const entries: Entry[] = [
  ...BOX_TESTS.map((test) => operator(test, [...IN_BOXES, ...IN_VALUE])),
  ...(['t', 'x', 'y', 'z'] as const).flatMap((axis) =>
    positions(...DIRECTIONS[axis], axis).map((test) => operator(test, ALONG[axis], axis)),
  ),
  same('tboxes', 'TNumber -> tbox[]', 'The box of each segment or lone instant.'),
  same('stboxes', 'TPoint -> stbox[]', 'The box of each segment or lone instant.'),
  ...covers('spans', 'Temporal -> tstzspan[]'),
  ...covers('tboxes', 'TNumber -> tbox[]'),
  ...covers('stboxes', 'TPoint -> stbox[]'),
];
