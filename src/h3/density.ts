import { latLngToCell } from 'h3-js';
import type { Block } from '../../bindings/block.js';
import { expected, invalid } from '../../bindings/error.js';
import * as kernels from '../../bindings/kernels.js';
import type { Position } from '../../bindings/marshal.js';
import { itemsOf, optionsOf } from '../base/arguments.js';
import type { TimeUnit } from '../time/units.js';
import { timeUnitOf } from '../time/units.js';
import { type Feature, feature } from '../tracks/features.js';
import { Density, Tallies, type Tally } from '../tracks/fleet/density.js';
import type { Track } from '../tracks/track.js';
import { blocksOfTracks } from '../tracks/track.js';
import { perform, type Work, type WorkOptions } from '../tracks/work.js';
import { outlineOf } from './outline.js';

/** Settings for `h3Density`. */
export interface H3DensityOptions extends WorkOptions {
  /** The unit of `duration`. Milliseconds by default. */
  timeUnit?: TimeUnit;
}

/** A cell of the H3 grid. */
export class H3Cell extends Density {
  /** Its H3 index. */
  readonly cell: string;

  /** @internal */
  constructor(cell: string, tally: Tally, timeUnit: TimeUnit) {
    super(tally, timeUnit);
    this.cell = cell;
  }

  /** A feature with the cell as a polygon, cut at the antimeridian. */
  toGeoJSON(): Feature {
    const { cell, fixCount, trackCount, duration } = this;
    return feature(outlineOf(cell), { cell, fixCount, trackCount, duration });
  }
}

/** A crossing is sought until its time is known to this many microseconds. */
const PRECISION = 1000n;

type Share = [cell: string, fixes: number, micros: number];

/** Cells are convex, so a part of a leg with both ends in one cell lies in it. Any other part is halved. */
function* sharesOf(block: Block, resolution: number): Generator<Share> {
  const cellOf = ({ x, y }: Pick<Position, 'x' | 'y'>): string => latLngToCell(y, x, resolution);
  for (let s = 0; s < block.sequenceCount; s++) {
    const [first, last] = [block.first(s), block.last(s)];
    let [time, cell] = [0n, ''];
    for (let i = first; i <= last; i++) {
      const fix = { time: block.time(i), cell: cellOf({ x: block.value(i), y: block.value(i, 1) }) };
      for (const ahead = i > first ? [fix] : []; ahead.length > 0;) {
        const next = ahead[ahead.length - 1];
        if (block.isLinear && next.cell !== cell && next.time - time > PRECISION) {
          const middle = time + (next.time - time) / 2n;
          ahead.push({ time: middle, cell: cellOf(kernels.valueAt(block, middle) as Position) });
        } else {
          yield [cell, 0, Number(next.time - time)];
          ({ time, cell } = next);
          ahead.pop();
        }
      }
      ({ time, cell } = fix);
      if (i === first ? block.lowerInc(s) : i < last || block.upperInc(s)) yield [cell, 1, 0];
    }
  }
}

function* densityOf(tracks: Iterable<Track>, resolution: number, options?: H3DensityOptions): Work<H3Cell[]> {
  optionsOf(options, ['timeUnit', 'onProgress', 'signal']);
  const blocks = blocksOfTracks(itemsOf(tracks, 'a Fleet or an array of tracks'));
  const timeUnit = timeUnitOf(options);
  if (!(Number.isInteger(resolution) && resolution >= 0 && resolution <= 15))
    throw expected('an H3 resolution from 0 to 15', resolution);
  if (!blocks.every((block) => block.isGeodetic)) throw invalid('H3 cells need geodetic tracks, and these are planar');
  const tallies = new Tallies();
  for (const [track, block] of blocks.entries()) {
    for (const [cell, fixes, micros] of sharesOf(block, resolution)) {
      tallies.add(cell, track, fixes, micros);
      yield track / blocks.length;
    }
  }
  return Array.from(tallies.byCell, ([cell, tally]) => new H3Cell(cell, tally, timeUnit)).sort((a, b) =>
    a.cell < b.cell ? -1 : 1,
  );
}

/** The fixes, tracks and time spent in each H3 cell that a track reaches. Crossings are found to a millisecond. */
export function h3Density(tracks: Iterable<Track>, resolution: number, options?: H3DensityOptions): Promise<H3Cell[]> {
  return perform(densityOf(tracks, resolution, options), options);
}
