// Records what PostGIS and MobilityDB answer for seeded inputs, so that the tests need no server:
//
//   DATABASE_URL=postgres://… node test/geoprocessing/record.mjs
//
// FUZZ_SCALE multiplies the number of cases.
import { writeFileSync } from 'node:fs';
import geographiclib from 'geographiclib-geodesic';
import pg from 'pg';
import { randomSource } from '../support/random.js';
import { runs } from '../support/runs.js';

const client = new pg.Client({ connectionString: process.env.DATABASE_URL });
const rowOf = async (text, ...values) => (await client.query({ text, values, rowMode: 'array' })).rows[0];

const { uniform } = randomSource(19);
const between = (low, high) => low + (high - low) * uniform();
const whole = (low, high) => Math.floor(between(low, high + 1));
const oneOf = (...choices) => choices[whole(0, choices.length - 1)];
const several = (count, make) => Array.from({ length: count }, (_, k) => make(k));
const listOf = (points) => `(${points.map((point) => point.join(' ')).join(',')})`;
const closed = (points) => listOf([...points, points[0]]);

function around([lon, lat], degrees, metres) {
  const { lon2, lat2 } = geographiclib.Geodesic.WGS84.Direct(lat, lon, degrees, metres);
  return [lon2, lat2].map((value) => Number(value.toFixed(8)));
}

function star(centre, metres) {
  const count = whole(5, 8);
  return several(count, (k) => around(centre, (360 * (k + between(0, 0.5))) / count, metres * between(0.6, 1)));
}

/** From a hundred metres to thousands of kilometres, often at the antimeridian or a pole. */
async function measured() {
  const centre = [oneOf(179.999, between(-180, 180)), oneOf(89.999, -89.9, between(-85, 85), between(-85, 85))];
  const metres = 10 ** between(2, 6.4);
  const rings = [star(centre, metres), ...several(whole(0, 1), () => star(centre, metres / 4))];
  const polygon = `POLYGON(${rings.map(closed)})`;
  const line = `LINESTRING${listOf(star(around(centre, between(0, 360), metres * between(0, 3)), metres).slice(0, 3))}`;
  const columns = 'ST_Area(p), ST_Perimeter(p), ST_Length(l), ST_Distance(p, l)';
  const [area, perimeter, length, distance] = await rowOf(
    `SELECT ${columns} FROM (SELECT $1::geography p, $2::geography l) g`,
    polygon,
    line,
  );
  return { polygon, line, area, perimeter, length, distance };
}

/** On a small lattice, so that shared vertices and edges are common. */
async function onLattice() {
  const point = () => [whole(0, 4), whole(0, 4)];
  const line = () => listOf(several(whole(2, 4), point));
  const box = (x, y, w, h) =>
    closed([
      [x, y],
      [x + w, y],
      [x + w, y + h],
      [x, y + h],
    ]);
  const ring = () =>
    oneOf(box(whole(0, 2), whole(0, 2), whole(1, 2), whole(1, 2)), closed(several(whole(3, 5), point)));
  const text = oneOf(
    () => `POINT${listOf([point()])}`,
    () => `MULTIPOINT${line()}`,
    () => `LINESTRING${line()}`,
    () => `LINESTRING${line()}`,
    () => `MULTILINESTRING(${line()},${line()})`,
    () => `POLYGON(${ring()})`,
    () => `POLYGON(${ring()})`,
    () => `POLYGON(${box(0, 0, 4, 4)},${ring()})`,
    () => `MULTIPOLYGON((${ring()}),(${ring()}))`,
  )();
  const [isValid] = await rowOf('SELECT ST_IsValid($1::geometry)', text);
  return { text, isValid };
}

const RELATIONS = [
  'intersects',
  'disjoint',
  'covers',
  'coveredBy',
  'contains',
  'within',
  'touches',
  'crosses',
  'overlaps',
  'equals',
];

async function related(shapes) {
  const [a, b] = [oneOf(...shapes), oneOf(...shapes)];
  const columns = RELATIONS.map((name) => `ST_${name}(a, b)`);
  const [distance, ...holds] = await rowOf(
    `SELECT ST_Distance(a, b), ${columns} FROM (SELECT $1::geometry a, $2::geometry b) g`,
    a,
    b,
  );
  return [shapes.indexOf(a), shapes.indexOf(b), distance, RELATIONS.filter((_, k) => holds[k]).join(' ')];
}

/** Each code with a place in its area. */
const SYSTEMS = [
  [2249, -71.5, 42.3],
  [27700, -2, 53],
  [2263, -73.5, 40.8],
  [2154, 2.5, 46.5],
  [28992, 5.4, 52.2],
  [2056, 8.2, 46.8],
  [31370, 4.5, 50.6],
  [3035, 10, 52],
  [3857, 100, -40],
  [3413, -40, 75],
  [3031, 160, -78],
  [5070, -98, 38],
  [2053, 29, -26],
  [5514, 15.5, 49.8],
  [5513, 15.5, 49.8],
  [2193, 174, -40],
  [7856, 151, -33],
  [25832, 9, 51],
  [2180, 19, 52],
  [23031, 2.5, 47],
  [29903, -8, 53.3],
  [3375, 102, 4],
  [2039, 35, 31.5],
  [6677, 139.8, 36],
  [4277, -2, 53],
  [3006, 15, 60],
  [31983, -45, -20],
];

async function transformed([srid, lon, lat]) {
  const points = `MULTIPOINT${listOf(several(3, () => around([lon, lat], between(0, 360), between(0, 4e4))))}`;
  const [there, back] = await rowOf(
    'SELECT ST_AsText(g, 10), ST_AsText(ST_Transform(g, 4326), 10) FROM ST_Transform(ST_GeomFromText($1, 4326), $2::int) g',
    points,
    srid,
  );
  return { srid, points, there, back };
}

async function tiled() {
  const [step, hasZ, kind] = [oneOf(0.4, 3, 60), whole(0, 5) === 0, oneOf('linear', 'linear', 'step', 'discrete')];
  let [x, y, seconds] = [between(-20, 120), between(-20, 120), 0];
  const instant = () => {
    [x, y, seconds] = [x + between(-step, step), y + between(-step, step), seconds + between(1, 99)];
    const position = [x, y, ...(hasZ ? [between(0, 9)] : [])].map((value) => value.toFixed(3));
    return `Point(${position.join(' ')})@${new Date(1714521600000 + Math.round(seconds * 1000)).toISOString()}`;
  };
  const instants = () => several(whole(1, 7), instant).join(',');
  const path = {
    linear: () => `{${several(whole(1, 2), () => `[${instants()}]`)}}`,
    step: () => `Interp=Step;[${instants()}]`,
    discrete: () => `{${instants()}}`,
  }[kind]();
  const [bounds, options] = [
    `STBOX X((0,0),(100,${oneOf(100, 50)}))`,
    { extent: oneOf(64, 256, 4096), buffer: oneOf(0, 16), clip: whole(0, 3) > 0 },
  ];
  const [geometry, times] = await rowOf(
    'SELECT ST_AsText((m).geom, 6), (m).times FROM (SELECT asMVTGeom($1::tgeompoint, $2::stbox, $3, $4, $5) m) t',
    path,
    bounds,
    ...Object.values(options),
  ).catch(() => []);
  // The server fails on some sets that have a sequence of one instant.
  if (geometry === undefined) return tiled();
  return { path, bounds, options, geometry, times: times?.map(Number) ?? null };
}

async function inTurn(items, record) {
  const results = [];
  for (const item of items) results.push(await record(item));
  return results;
}

await client.connect();
const [server] = await rowOf('SELECT mobilitydb_full_version()');
const lattice = await inTurn(Array(runs(150)), onLattice);
const shapes = lattice.filter(({ isValid }) => isValid).map(({ text }) => text);
const recorded = {
  measures: await inTurn(Array(runs(40)), measured),
  invalid: lattice.filter(({ text, isValid }) => !isValid && text.includes('POLYGON')).map(({ text }) => text),
  shapes: await inTurn(shapes, (text) =>
    rowOf('SELECT $1, ST_Area(g), ST_X(c), ST_Y(c) FROM ST_GeomFromText($1) g, ST_Centroid(g) c', text),
  ),
  relations: await inTurn(Array(runs(500)), () => related(shapes)),
  transforms: await inTurn(SYSTEMS, transformed),
  tiles: await inTurn(Array(runs(50)), tiled),
};
await client.end();
const sections = Object.entries(recorded).map(
  ([name, rows]) => `"${name}": [\n${rows.map((row) => JSON.stringify(row)).join(',\n')}\n]`,
);
writeFileSync(new URL('recorded.txt', import.meta.url), `{"server": "${server}",\n${sections.join(',\n')}}\n`);
