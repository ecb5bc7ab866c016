import { invalid } from '../../bindings/error.js';
import { itemsOf, optionsOf } from '../base/arguments.js';
import { h3Grid, outlineOfH3 } from '../geoprocessing/bins/h3-grid.js';
import { sharesOf } from '../geoprocessing/bins/shares.js';
import type { TimeUnit } from '../time/units.js';
import { timeUnitOf } from '../time/units.js';
import { type Feature, feature } from '../tracks/features.js';
import { Density, Tallies, type Tally } from '../tracks/fleet/density.js';
import type { Track } from '../tracks/track.js';
import { blocksOfTracks } from '../tracks/track.js';
import { perform, type Work, type WorkOptions } from '../tracks/work.js';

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
    return feature(outlineOfH3(cell), { cell, fixCount, trackCount, duration });
  }
}

function* densityOf(tracks: Iterable<Track>, resolution: number, options?: H3DensityOptions): Work<H3Cell[]> {
  optionsOf(options, ['timeUnit', 'onProgress', 'signal']);
  const blocks = blocksOfTracks(itemsOf(tracks, 'a Fleet or an array of tracks'));
  const timeUnit = timeUnitOf(options);
  const { cellAt } = h3Grid(resolution);
  if (!blocks.every((block) => block.isGeodetic)) throw invalid('H3 cells need geodetic tracks, and these are planar');
  const tallies = new Tallies();
  for (const [track, block] of blocks.entries()) {
    for (const [cell, micros, fix] of sharesOf(block, cellAt)) {
      tallies.add(cell, track, Number(fix !== undefined), micros);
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
