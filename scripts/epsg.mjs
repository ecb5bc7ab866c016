// Writes the two tables of EPSG codes. It takes some minutes, and pyproj:
//
//   python scripts/epsg.py | node scripts/epsg.mjs
import { readFileSync, writeFileSync } from 'node:fs';
import proj4 from 'proj4';

const { version, systems, datums } = JSON.parse(readFileSync(0, 'utf8'));
const HEADING = `// Written by scripts/epsg.mjs, from the EPSG Geodetic Parameter Dataset ${version}, which IOGP owns.`;
const METRES_PER_DEGREE = 111_320;
const rounded = (value, decimals) => Number(value.toFixed(decimals));

const ellipsoidOf = ({ a, b, meridian }) =>
  `+a=${a} ${a === b ? `+b=${b}` : `+rf=${rounded(a / (a - b), 9)}`}${meridian === 0 ? '' : ` +pm=${rounded(meridian, 11)}`}`;

/** Whether proj4 converts to and from a system as PROJ does, to half a centimetre. */
function isRight({ definition, datum, samples, isAngular, unit }) {
  if (definition === undefined || samples.length === 0) return false;
  try {
    const ellipsoid = ellipsoidOf(datums[datum]);
    const { forward, inverse } = proj4(`+proj=longlat ${ellipsoid}`, `${definition} ${ellipsoid}`);
    const apart = ([a, b], [c, d], turn) => Math.hypot(turn ? ((a - c + 540) % 360) - 180 : a - c, b - d);
    return samples.every(([lon, lat, x, y]) => {
      const there = apart(forward([lon, lat], true), [x, y], isAngular) * (isAngular ? METRES_PER_DEGREE : unit);
      return there < 0.005 && apart(inverse([x, y], true), [lon, lat], true) * METRES_PER_DEGREE < 0.005;
    });
  } catch {
    return false;
  }
}

function datumLine(datum) {
  const { name, shifts, grids } = datum;
  const areaOf = (area) => area.map((degrees) => rounded(degrees, 2)).join(' ');
  const shiftOf = ({ area, accuracy, helmert }) =>
    `${areaOf(area)} ${accuracy < 0 ? 999 : accuracy} ${helmert.slice(0, helmert.slice(3).some(Boolean) ? 7 : 3).join(' ')}`;
  return [name, ellipsoidOf(datum), shifts.map(shiftOf).join(';'), grids.map(areaOf).join(';')].join('|');
}

function writeDefinitions() {
  const usable = Object.entries(systems).filter(([, system]) => isRight(system));
  const datumLines = [...new Set(usable.map(([, { datum }]) => datumLine(datums[datum])))];
  const codes = new Map();
  for (const [code, { definition, datum }] of usable)
    codes.set(definition, [
      ...(codes.get(definition) ?? []),
      `${code}:${datumLines.indexOf(datumLine(datums[datum]))}`,
    ]);
  const lines = Array.from(codes, ([definition, all]) => ` ${all.join(' ')}|${definition.replaceAll('+', '')}`);
  writeFileSync(
    'src/proj/epsg-table.ts',
    `${HEADING}

/** A line for each projection: its codes, each with the number of its datum, and its PROJ string without the pluses. */
export const SYSTEMS = \`
${lines.join('\n')}
\` as string;

/**
 * A line for each datum: name, ellipsoid, shifts to WGS84, and the areas that have a grid. An area is west, south, east
 * and north. A shift is its area, its accuracy in metres, and Helmert's parameters.
 */
export const DATUMS = \`${datumLines.join('\n')}\` as string;
`,
  );
  const all = Object.values(systems).filter(({ definition }) => definition).length;
  console.log(`${usable.length} of the ${all} codes that have a PROJ string are right in proj4`);
}

/** D for degrees, M for metres, F for feet, U for US survey feet, and X for what is none of these on the ground. */
function kindOf({ isAngular, unit, scaleErrors = [] }) {
  if (isAngular) return 'D';
  if (scaleErrors[scaleErrors.length >> 1] > 0.035 || scaleErrors.at(-1) > 0.15) return 'X';
  return { 1: 'M', 0.3048: 'F', 0.30480061: 'U' }[rounded(unit, 9)] ?? 'X';
}

/** A code that is in no list counts as metres, unless it lies in a small hole between codes of one kind. */
function writeUnits() {
  let [text, start, last, kind] = ['', 0, 0, 'M'];
  const begin = (code, next) => {
    if (next !== kind) [text, start, kind] = [`${text}${(code - start).toString(36)}${next}`, code, next];
  };
  for (const [key, system] of Object.entries(systems)) {
    const code = Number(key);
    if (code - last > 20) begin(last + 1, 'M');
    begin((last = code), kindOf(system));
  }
  begin(last + 1, 'M');
  writeFileSync(
    'src/geometry/unit-table.ts',
    `${HEADING}

/** Each step to the next code with another unit, in base 36, and a capital for that unit. It has ESRI's codes too. */
export const UNIT_STEPS =
  ${text
    .match(/.{1,110}/g)
    .map((part) => `'${part}'`)
    .join(' +\n  ')};
`,
  );
}

writeDefinitions();
writeUnits();
