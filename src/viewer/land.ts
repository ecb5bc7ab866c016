// Cuts the coasts for a page out of the packed land, which scripts/build/coast.mjs writes.
//
// That is four f64 (the step in x and y, then the origin) and then signed varints, with the sign in the lowest bit: for
// each ring its number of positions, and each position in steps from the one before.
import type { Path } from '../tracks/track.js';
import type { Box, Land, Outline } from './content.js';
import { boxOf, clipRing, shifted, turnsToMeet, unwrapRing } from './outlines.js';

/** The detail reaches this many degrees past the tracks, or as far again as they spread. */
const LEAST_MARGIN = 2;
/** About the most positions that a page gets near its tracks. */
const MOST_POSITIONS = 30_000;
/** The least step between positions, in degrees, in the rest of the world. */
const FAR_STEP = 1;

function unpack(packed: Uint8Array): Outline[] {
  const [stepX, stepY, originX, originY] = new Float64Array(Uint8Array.from(packed.subarray(0, 32)).buffer);
  let at = 32;
  const read = (): number => {
    let folded = 0;
    for (let shift = 0, more = true; more; shift += 7) {
      folded |= (packed[at] & 127) << shift;
      more = packed[at++] > 127;
    }
    return (folded >>> 1) ^ -(folded & 1);
  };
  const rings: Outline[] = [];
  for (let x = 0, y = 0; at < packed.length;) {
    const ring: Outline = [];
    for (let left = read(); left > 0; left--)
      ring.push(originX + (x += read()) * stepX, originY + (y += read()) * stepY);
    rings.push(unwrapRing(ring));
  }
  return rings;
}

/** The box of some paths on the globe, counted from the antimeridian or from Greenwich, whichever is narrower. */
function extentOf(paths: readonly Path[]): Box {
  let [west, east, westFromZero, eastFromZero, south, north] = [180, -180, 360, 0, 90, -90];
  for (const { block } of paths) {
    [south, north] = [Math.min(south, block.minimum(1)), Math.max(north, block.maximum(1))];
    [west, east] = [Math.min(west, block.minimum(0)), Math.max(east, block.maximum(0))];
    for (const longitude of block.column(0)) {
      const fromZero = longitude < 0 ? longitude + 360 : longitude;
      if (fromZero < westFromZero) westFromZero = fromZero;
      if (fromZero > eastFromZero) eastFromZero = fromZero;
    }
  }
  return eastFromZero - westFromZero < east - west - 1
    ? [westFromZero, south, eastFromZero, north]
    : [west, south, east, north];
}

function withMargin([left, bottom, right, top]: Box): Box {
  const margin = Math.max(LEAST_MARGIN, right - left, top - bottom);
  const [middle, reach] = [(left + right) / 2, Math.min((right - left) / 2 + margin, 180)];
  return [middle - reach, Math.max(bottom - margin, -90), middle + reach, Math.min(top + margin, 90)];
}

/** Without positions that are within a step of the last, but for those at the ends of long sides, such as cuts make. */
function thinned(rings: Outline[], step: number, decimals: number): Outline[] {
  const scale = 10 ** decimals;
  const thin = rings.map((ring) => {
    const isFar = (a: number, b: number): boolean =>
      Math.abs(ring[a] - ring[b]) + Math.abs(ring[a + 1] - ring[b + 1]) >= step;
    const kept: Outline = [];
    for (let i = 0, last = 0; i < ring.length; i += 2) {
      if (i > 0 && !isFar(last, i) && !isFar(i, (i + 2) % ring.length)) continue;
      kept.push(Math.round(ring[i] * scale) / scale, Math.round(ring[i + 1] * scale) / scale);
      last = i;
    }
    return kept;
  });
  return thin.filter((ring) => ring.length >= 6);
}

export function landAround(paths: readonly Path[], packed: Uint8Array): Land {
  const rings = unpack(packed);
  const box = withMargin(extentOf(paths));
  // The page shows only what is in the box, so the sides that the cut makes are never drawn as coasts.
  const cut = box.map((limit, side) => limit + (side < 2 ? -0.1 : 0.1)) as Box;
  const pieces = rings.flatMap((ring) =>
    turnsToMeet(boxOf(ring), cut).map((turn) => clipRing(shifted(ring, turn), cut)),
  );
  let near = thinned(pieces, 0, 3);
  for (let step = 0.01; near.reduce((sum, ring) => sum + ring.length / 2, 0) > MOST_POSITIONS; step *= 1.5) {
    near = thinned(pieces, step, 3);
  }
  return { box, near, far: thinned(rings, FAR_STEP, 1) };
}
