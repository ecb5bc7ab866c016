// Values of each SQL type, from which examples are made. The first of each list is the usual one.
import type { JsonValue } from '../catalog/index.js';

const at = (time: string): string => `2024-05-01 ${time}`;

/** Two sequences that overlap, three instants and a later sequence, then a gap, then a rest. */
function temporal(a: string, b: string, c: string): string[] {
  return [
    `[${a}@${at('08:00')}, ${b}@${at('09:00')}, ${c}@${at('11:00')}]`,
    `[${c}@${at('08:30')}, ${a}@${at('10:30')}]`,
    `${a}@${at('12:00')}`,
    `${b}@${at('13:00')}`,
    `[${b}@${at('14:00')}, ${c}@${at('15:00')}]`,
    `{[${a}@${at('08:00')}, ${a}@${at('10:00')}], [${b}@${at('11:00')}, ${b}@${at('12:00')}]}`,
  ];
}

const points = (): string[] => [
  ...temporal('Point(1 1)', 'Point(3 1)', 'Point(3 4)'),
  `[Point(1 1 1)@${at('08:00')}, Point(3 1 4)@${at('09:00')}]`,
  `SRID=4326;[Point(1 1)@${at('08:00')}, Point(3 1)@${at('09:00')}]`,
];

const GEOMETRIES = [
  'Polygon((2 0, 4 0, 4 2, 2 2, 2 0))',
  'Point(3 1)',
  'Linestring(0 0, 3 4)',
  'Linestring M (1 1 1714550400, 3 1 1714554000)',
  'Point(1 1 1)',
  'SRID=3857;Point(500000 6000000)',
];

const HOURS = `[${at('08:30')}, ${at('10:00')}]`;
const LATER = `[${at('10:30')}, ${at('12:00')}]`;

const BY_TYPE: Record<string, JsonValue[] | undefined> = {
  boolean: [true, false],
  integer: [2, 3, 1],
  float: [2.5, 4, 0.5],
  text: ['moored', 'sailing'],
  timestamptz: [at('09:00'), at('10:00')],
  interval: ['1 hour', '30 minutes'],
  intset: ['{1, 2, 5}', '{2, 7}'],
  floatset: ['{1.5, 2.5, 5}', '{2.5, 7}'],
  textset: ['{"moored", "sailing"}', '{"anchored", "moored"}'],
  tstzset: [`{${at('09:00')}, ${at('10:00')}}`, `{${at('10:00')}, ${at('11:00')}}`],
  intspan: ['[1, 4)', '[3, 8)', '[9, 12)'],
  floatspan: ['[1.5, 4]', '[3, 8]'],
  tstzspan: [HOURS, `[${at('09:30')}, ${at('11:00')}]`],
  intspanset: ['{[1, 3), [5, 8)}', '{[2, 6)}'],
  floatspanset: ['{[1.5, 3], [5, 8]}', '{[2, 6]}'],
  tstzspanset: [`{${HOURS}, ${LATER}}`, `{[${at('09:30')}, ${at('11:00')}]}`],
  tbox: [`TBOXFLOAT XT([1.5, 4], ${HOURS})`, `TBOXFLOAT XT([3, 8], ${HOURS})`, `TBOXINT XT([1, 4), ${HOURS})`],
  stbox: [
    `STBOX XT(((0, 0), (4, 2)), ${HOURS})`,
    `STBOX XT(((2, 1), (6, 5)), ${HOURS})`,
    `STBOX ZT(((0, 0, 0), (4, 2, 3)), ${HOURS})`,
    `GEODSTBOX XT(((0, 0), (4, 2)), ${HOURS})`,
  ],
  geometry: GEOMETRIES,
  geography: GEOMETRIES,
  tbool: temporal('true', 'false', 'false'),
  tint: temporal('2', '5', '3'),
  tfloat: [...temporal('1.5', '6', '2.5'), `Interp=Step;[1@${at('08:00')}, 2@${at('09:00')}]`],
  ttext: temporal('"moored"', '"sailing"', '"anchored"'),
  tgeompoint: points(),
  tgeogpoint: points(),
};

/** For parameters that not every value of their type suits. */
const BY_LABEL: Record<string, JsonValue[] | undefined> = {
  interpolation: ['linear', 'step', 'discrete'],
  srid: [4326],
};

/** The samples for a parameter. An array holds two neighbours of its type's list. */
export function samplesOf(type: string, label: string | null = null): JsonValue[] {
  if (!type.endsWith('[]')) return BY_LABEL[label ?? ''] ?? BY_TYPE[type] ?? [];
  const items = samplesOf(type.slice(0, -2));
  return [...items.slice(1).map((item, k) => [items[k], item]), ...items.slice(4, 5).map((item) => [items[0], item])];
}
