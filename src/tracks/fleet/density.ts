import type { Block } from '../../../bindings/block.js';
import { expected, invalid, overLimit } from '../../../bindings/error.js';
import * as kernels from '../../../bindings/kernels.js';
import * as trackKernels from '../../../bindings/track-kernels.js';
import { CellField } from '../../../bindings/layout.js';
import { type DistanceUnit, metresPer } from '../../geometry/units.js';
import { optionsOf, positiveNumber } from '../../base/arguments.js';
import { inUnit, timeUnitOf, type TimeUnit } from '../../time/units.js';
import { type Feature, feature } from '../features.js';
import type { Work, WorkOptions } from '../work.js';
import type { Members } from './members.js';

/** Settings for `Fleet.density`. */
export interface DensityOptions extends WorkOptions {
  /** The unit of the cells' size. Metres, or the unit of planar coordinates, by default. */
  unit?: DistanceUnit | 'degrees';
  /** On the globe, where cells have the size asked for. By default midway between the fleet's least and greatest. */
  latitude?: number;
  /** The unit of `duration`. Milliseconds by default. */
  timeUnit?: TimeUnit;
}

/** What happens in one cell of any shape. */
export abstract class Density {
  /** How many fixes lie in it. */
  readonly fixCount: number;
  /** How many tracks are ever in it, with a fix or between two. */
  readonly trackCount: number;
  /** The time that all tracks spend in it, in the `timeUnit` asked for. */
  readonly duration: number;

  /** @internal */
  constructor({ fixes, tracks, micros }: Tally, timeUnit: TimeUnit) {
    this.fixCount = fixes;
    this.trackCount = tracks;
    this.duration = inUnit(micros, timeUnit);
  }

  /** A feature with the cell as a polygon. */
  abstract toGeoJSON(): Feature;
}

/** A cell of a square grid. It holds its west and south sides, and not the other two. */
export class SquareCell extends Density {
  /** West, south, east and north. */
  readonly box: [number, number, number, number];

  /** @internal */
  constructor(box: SquareCell['box'], tally: Tally, timeUnit: TimeUnit) {
    super(tally, timeUnit);
    this.box = box;
  }

  /** A feature with the cell as a polygon. */
  toGeoJSON(): Feature {
    const { box, fixCount, trackCount, duration } = this;
    const [west, south, east, north] = box;
    const ring = [
      [west, south],
      [east, south],
      [east, north],
      [west, north],
      [west, south],
    ];
    return feature({ type: 'Polygon', coordinates: [ring] }, { fixCount, trackCount, duration });
  }
}

/** @internal */
export interface Tally {
  fixes: number;
  tracks: number;
  micros: number;
  lastTrack: number;
}

const MAX_CELLS = 5_000_000;

/** @internal Sums by cell. Tracks must come one after another. */
export class Tallies {
  readonly byCell = new Map<string, Tally>();

  add(cell: string, track: number, fixes: number, micros: number): void {
    let tally = this.byCell.get(cell);
    if (tally === undefined) {
      if (this.byCell.size === MAX_CELLS)
        throw overLimit(`The tracks reach more than ${MAX_CELLS} cells. Use larger ones`);
      this.byCell.set(cell, (tally = { fixes: 0, tracks: 0, micros: 0, lastTrack: -1 }));
    }
    tally.fixes += fixes;
    tally.micros += micros;
    if (tally.lastTrack !== track) tally.tracks++;
    tally.lastTrack = track;
  }
}

function middleLatitude(blocks: readonly Block[]): number {
  const south = blocks.reduce((least, block) => Math.min(least, block.minimum(1)), 90);
  return (south + blocks.reduce((most, block) => Math.max(most, block.maximum(1)), -90)) / 2;
}

/** A step over which the spheroid's scale does not change. */
const SMALL_DEGREES = 1e-4;

/** The width and the height of a cell, in coordinates. */
function sidesOf({ geodetic, blocks }: Members, size: number, options: DensityOptions | undefined): Float64Array {
  const { unit, latitude = geodetic ? middleLatitude(blocks) : 0 } = optionsOf(options);
  if (unit === 'degrees' && !geodetic) throw invalid('Planar tracks have no degrees. Leave out the unit');
  const side = positiveNumber(size, "a cell's size") * (unit === 'degrees' ? 1 : metresPer(unit, blocks[0]));
  if (unit === 'degrees' || !geodetic) return Float64Array.of(side, side);
  if (typeof latitude !== 'number' || !(Math.abs(latitude) <= 90))
    throw expected('a latitude from -90 to 90', latitude);
  const near = Math.min(Math.abs(latitude), 90 - SMALL_DEGREES);
  const east = kernels.geodeticDistance(0, near, SMALL_DEGREES, near);
  const north = kernels.geodeticDistance(0, near - SMALL_DEGREES / 2, 0, near + SMALL_DEGREES / 2);
  return Float64Array.of(east, north).map((metres) => Math.min(360, (side * SMALL_DEGREES) / metres));
}

/** @internal */
export function* densityOf(members: Members, size: number, options?: DensityOptions): Work<SquareCell[]> {
  optionsOf(options, ['unit', 'latitude', 'timeUnit', 'onProgress', 'signal']);
  const [sides, timeUnit] = [sidesOf(members, size, options), timeUnitOf(options)];
  const tallies = new Tallies();
  const boxes: SquareCell['box'][] = [];
  for (const [track, block] of members.blocks.entries()) {
    const cells = trackKernels.cellsOfTrack(block, sides);
    for (let at = 0; at < cells.length; at += CellField.Count) {
      const [west, south] = [cells[at + CellField.MinX], cells[at + CellField.MinY]];
      tallies.add(`${west} ${south}`, track, cells[at + CellField.Fixes], cells[at + CellField.Micros]);
      if (tallies.byCell.size > boxes.length)
        boxes.push([west, south, cells[at + CellField.MaxX], cells[at + CellField.MaxY]]);
      if (at % (256 * CellField.Count) === 0) yield track / members.blocks.length;
    }
  }
  return Array.from(tallies.byCell.values(), (tally, i) => new SquareCell(boxes[i], tally, timeUnit)).sort(
    (a, b) => a.box[1] - b.box[1] || a.box[0] - b.box[0],
  );
}
