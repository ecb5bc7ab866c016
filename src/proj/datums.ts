// The table of EPSG codes, and the shift from a datum to WGS84, which depends on the place.
import { type TempointError, unsupported } from '../../bindings/error.js';
import { DATUMS, SYSTEMS } from './epsg-table.js';

/** West, south, east and north. */
type Area = number[];

interface Shift {
  area: Area;
  /** In metres. */
  accuracy: number;
  /** As PROJ's `+towgs84` takes them. */
  parameters: string;
}

export interface Datum {
  name: string;
  /** As a part of a PROJ string. */
  ellipsoid: string;
  shifts: Shift[];
  /** Where the proper shift is a grid of corrections. */
  grids: Area[];
}

/** In metres. A formula that is no better than this does not stand in for a grid. */
const WORST_STAND_IN = 4;

const numbersIn = (list: string): number[][] =>
  list ? list.split(';').map((item) => item.split(' ').map(Number)) : [];

function datumAt(index: number): Datum {
  const [name, ellipsoid, shifts, grids] = DATUMS.split('\n')[index].split('|');
  const shiftOf = (numbers: number[]): Shift => ({
    area: numbers.slice(0, 4),
    accuracy: numbers[4],
    parameters: numbers.slice(5).join(),
  });
  return { name, ellipsoid, shifts: numbersIn(shifts).map(shiftOf), grids: numbersIn(grids) };
}

interface Listed {
  /** A PROJ string without the shift. */
  definition: string;
  datum: Datum;
}

const found = new Map<number, Listed>();

/** Null for a code that the table lacks. */
export function lookUp(code: number): Listed | null {
  const at = found.has(code) ? -1 : SYSTEMS.indexOf(` ${code}:`);
  if (at >= 0) {
    const [codes, parameters] = SYSTEMS.slice(at, SYSTEMS.indexOf('\n', at)).split('|');
    const datum = datumAt(parseInt(codes.slice(codes.indexOf(':') + 1)));
    found.set(code, { definition: `+${parameters.replaceAll(' ', ' +')} ${datum.ellipsoid}`, datum });
  }
  return found.get(code) ?? null;
}

/** Such a datum is only a figure to draw on, as for sea ice or an atlas. Longitudes and latitudes go onto it as they are. */
export const isFigure = ({ name }: Datum): boolean => /^(?:Unspecified datum|NSIDC|Hughes 1980)/.test(name);

const holds = ([west, south, east, north]: Area, [lon, lat]: number[]): boolean =>
  lat >= south && lat <= north && (west <= east ? lon >= west && lon <= east : lon >= west || lon <= east);

const OWN_SHIFT =
  'Pass a definition with a +towgs84 of your own, or with +nadgrids and a grid loaded by proj4.nadgrid()';

export const needsGrid = (name: string, how = ''): TempointError =>
  unsupported(`The datum ${name} needs a grid of corrections, which tempoint does not have${how}. ${OWN_SHIFT}`);

export const hasNoShift = (name: string): TempointError =>
  unsupported(`No shift is known between the datum ${name} and any other. ${OWN_SHIFT}`);

/** The most accurate shift at a place, as PROJ chooses it. Outside all their areas, it is the first. */
export function shiftAt({ name, shifts, grids }: Datum, place: number[]): string {
  let best: Shift | undefined;
  for (const shift of shifts) if (holds(shift.area, place) && !(best && best.accuracy <= shift.accuracy)) best = shift;
  const hasGrid = best ? grids.some((area) => holds(area, place)) : grids.length > 0;
  best ??= shifts[0];
  if (best === undefined) throw hasGrid ? needsGrid(name) : hasNoShift(name);
  if (hasGrid && best.accuracy > WORST_STAND_IN) {
    throw needsGrid(name, `: the best formula here, +towgs84=${best.parameters}, is good to about ${best.accuracy} m`);
  }
  return best.parameters;
}
