// Makes a day of synthetic GPS fixes: invented boats among invented islands, placed in the open Atlantic.
// The same seed gives the same file. Run it with: node examples/sample.mjs > synthetic-boats.csv
import { fileURLToPath } from 'node:url';

const MIDNIGHT = Date.parse('2024-06-01T00:00:00Z');
const [LONGITUDE, LATITUDE] = [-24, 46];
const KM_PER_DEGREE = 111.2;
const KM_PER_KNOT_SECOND = 1.852 / 3600;
const SECONDS_PER_FIX = 30;

// Places are kilometres east and north of the middle.
const [PORT, NORTH, EAST, SOUTH, WEST] = [
  [-9, -2],
  [1, 11],
  [23, 4],
  [9, -11],
  [-25, 7],
];
const [ANCHORAGE, QUAY] = [
  [-14, -8],
  [-9.6, -3],
];

/** A voyage is a list of legs. A leg sails a smooth curve through its places, and then waits for some minutes. */
const leg = (knots, minutes, ...places) => ({ knots, minutes, places });
const back = ({ places, ...rest }) => ({ ...rest, places: places.toReversed() });
const shuttle = (times, ...legs) =>
  Array(times)
    .fill([...legs, ...legs.toReversed().map(back)])
    .flat();

/** Out to a fishing ground, slowly around it in loops that drift, and home. */
function fishing(harbour, by, [x, y], [driftX, driftY]) {
  const loops = Array.from({ length: 25 }, (_, k) => [
    x + (driftX * k) / 24 + (2 + Math.sin(k / 4) / 2) * Math.cos(k),
    y + (driftY * k) / 24 + 1.5 * Math.sin(k),
  ]);
  return [leg(9, 0, harbour, by, loops[0]), leg(3.6, 25, ...loops), leg(8, 40, loops.at(-1), by, harbour)];
}

/** Each boat's name, the hour it sets out, and its voyage. */
const BOATS = [
  ['Ferry Aurora', 6, shuttle(4, leg(17, 25, PORT, [-8, 2], [-4.5, 5], [-2.5, 9], NORTH))],
  ['Ferry Boreas', 6.4, shuttle(2, leg(23, 30, PORT, [-4, -1], [3, 2.5], [11, 1.5], [18, 1.8], EAST))],
  [
    'Ferry Calypso',
    5.5,
    shuttle(
      1,
      leg(15, 35, PORT, [-5, -4.5], [-1, -9], [4, -11.5], SOUTH),
      leg(19, 45, SOUTH, [13, -8], [16, -3], [21, 0], EAST),
      leg(19, 30, EAST, [19, 8], [12, 9], [6, 12], NORTH),
    ),
  ],
  ['Ferry Delphine', 7, shuttle(3, leg(14, 30, WEST, [-21, 3.5], [-16, 3], [-12.5, 0], PORT))],
  [
    'Cargo Meridian',
    5,
    [
      leg(13, 170, [-34, -13], [-26, -12.5], [-19, -10.5], ANCHORAGE),
      leg(6, 260, ANCHORAGE, [-11.5, -6], QUAY),
      leg(12, 0, QUAY, [-8, -8], [-3, -14], [10, -16], [24, -13.5], [34, -9]),
    ],
  ],
  [
    'Cargo Tamarind',
    8,
    [
      leg(12, 190, [34, 15], [28, 11], [25, 7], EAST),
      leg(11, 0, EAST, [21, 9], [13, 14.5], [0, 16], [-16, 14], [-34, 15]),
    ],
  ],
  ['Tanker Obsidian', 9.5, [leg(10, 240, [34, -11], [24, -15], [9, -17.2], [-6, -15], [-15.5, -9.5])]],
  ['Trawler Kittiwake', 4.5, fishing(SOUTH, [15, -10.5], [22, -8], [8, 5])],
  ['Trawler Petrel', 5, fishing(WEST, [-27, 3], [-30, -3], [8, -3])],
  ['Trawler Skua', 5.2, fishing(NORTH, [-4, 12], [-11, 11], [-7, -2])],
  ['Pilot Swift', 8.4, shuttle(2, leg(21, 70, QUAY, [-12, -4.2], [-14.2, -7.4]))],
  [
    'Yacht Halcyon',
    9,
    [
      leg(6.5, 80, SOUTH, [5, -8], [9, -6], [3, -4], [7.5, -1.5], [6, 5]),
      leg(7.5, 30, [6, 5], [9, 6.5], [4, 7.5], [5, 10], NORTH),
    ],
  ],
];

/** The boats whose trackers fall silent under way, from one hour of the day to another. */
const SILENCES = { 'Ferry Calypso': [6.9, 8.4], 'Trawler Petrel': [7, 9.5] };

function isHeard([name, time]) {
  const hour = (Date.parse(time) - MIDNIGHT) / 3_600_000;
  return !(hour > SILENCES[name]?.[0] && hour < SILENCES[name][1]);
}

/** Numbers from 0 to 1, by the Lehmer generator. */
const seeded = (state) => () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;

/** The place at `t` on a Catmull-Rom curve, which passes through place number `t` at each whole `t`. */
function onCurve(places, t) {
  const u = t % 1;
  const [a, b, c, d] = [-1, 0, 1, 2].map((k) => places[Math.max(0, Math.min(Math.floor(t) + k, places.length - 1))]);
  return [0, 1].map((i) => {
    const cubic = 3 * (b[i] - c[i]) + d[i] - a[i];
    return b[i] + (u / 2) * (c[i] - a[i] + u * (2 * a[i] - 5 * b[i] + 4 * c[i] - d[i] + u * cubic));
  });
}

const between = ([x1, y1], [x2, y2]) => Math.hypot(x2 - x1, y2 - y1);

/** The place at each fix of a leg. Wind and tide bend the route and vary the speed; boats go slowly near its ends. */
function* sail({ knots, minutes, places }, random) {
  const last = places.length - 1;
  const route = places.map((place, k) => (k % last === 0 ? place : place.map((km) => km + (random() - 0.5) * 0.7)));
  const phase = random() * 2 * Math.PI;
  let here = route[0];
  for (let t = 0; t < last;) {
    yield here;
    const fromEnds = Math.min(between(here, route[0]), between(here, route[last]));
    const pace = Math.min(knots, 3 + 6 * fromEnds) * (1 + 0.08 * Math.sin(3 * t + phase) + 0.02 * random());
    const from = here;
    while (t < last && between(from, here) < pace * KM_PER_KNOT_SECOND * SECONDS_PER_FIX)
      here = onCurve(route, (t = Math.min(t + 0.0002, last)));
  }
  for (let second = 0; second < minutes * 60; second += SECONDS_PER_FIX) yield here;
}

/** The text of a CSV file, in order of time as a receiver would log it, with silences, and repeated and broken rows. */
export function sampleCsv(seed = 2024) {
  const random = seeded(seed);
  const noisy = (km) => km + (random() - 0.5) * 0.004;
  const rows = BOATS.flatMap(([name, hour, legs]) =>
    legs
      .flatMap((each) => [...sail(each, random)])
      .map(([x, y], fix) => {
        const time = new Date(MIDNIGHT + Math.round(hour * 3600 + fix * SECONDS_PER_FIX) * 1000);
        const latitude = LATITUDE + noisy(y) / KM_PER_DEGREE;
        const longitude = LONGITUDE + noisy(x) / KM_PER_DEGREE / Math.cos((LATITUDE * Math.PI) / 180);
        return [name, time.toISOString().replace('.000', ''), longitude.toFixed(6), latitude.toFixed(6), 'synthetic'];
      }),
  )
    .filter(isHeard)
    .sort((a, b) => Date.parse(a[1]) - Date.parse(b[1]));
  for (const at of [900, 4200, 7700]) rows.splice(at, 0, rows[at]);
  rows[2500] = rows[2500].with(3, '');
  rows[6100] = rows[6100].with(1, 'no signal');
  return `${['vessel,time,longitude,latitude,source', ...rows.map((row) => row.join(','))].join('\n')}\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) process.stdout.write(sampleCsv());
