import { Floats, List } from '../base/list';
import { Block } from '../block/block';
import { Grid } from '../tiling/grid';
import { sortedByCell } from '../tiling/split';
import { checkTileCount } from '../tiling/time-bins';
import { GridWalk, Visit } from '../tiling/visits';
import { CellField } from './layout';

/** Sequences that meet have several instants at one time, which are one fix. */
function fixesIn(track: Block, visit: Visit): i32 {
  const lower = visit.lower + <i64>!visit.lowerInc;
  let count = 0;
  for (let i = track.search(visit.upper - <i64>!visit.upperInc); i >= 0 && track.time(i) >= lower; i--) {
    count += <i32>(i == 0 || track.time(i - 1) < track.time(i));
  }
  return count;
}

/** The `CellField`s of each cell that a track is ever in. The grid has a corner at (0, 0). */
export function cellsOfTrack(track: Block, sizes: Floats): Floats {
  const grid = new Grid(sizes, List.zeros<f64>(2), track.isGeodetic);
  const walk = new GridWalk(track, grid);
  checkTileCount(walk.countCrossings());
  const visits = sortedByCell(walk.run(), 2);
  const out = new List<f64>();
  for (let i = 0; i < visits.length; i++) {
    const visit = visits[i];
    if (i == 0 || !visit.isIn(visits[i - 1])) {
      for (let side = 0; side < 4; side++) out.push(grid.side(side & 1, visit.coordinate(side & 1) + (side >> 1)));
      out.push(0);
      out.push(0);
    }
    const cell = out.length - CellField.Count;
    out[cell + CellField.Fixes] += fixesIn(track, visit);
    out[cell + CellField.Micros] += <f64>(visit.upper - visit.lower);
  }
  return out;
}
