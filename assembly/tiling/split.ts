// Cuts a value into its parts in the bins of time, the cells of a grid, or both.
import { overLimit } from '../base/errors';
import { Floats, List, Micros } from '../base/list';
import { Results } from '../base/results';
import { sortedOrderOfValues } from '../base/sort';
import { Block } from '../block/block';
import { Subtype } from '../layout';
import { Cutter } from '../temporal/keep';
import { Grid } from './grid';
import { MAX_ROWS } from './limits';
import { checkTileCount, TimeBins } from './time-bins';
import { GridWalk, Visit } from './visits';

/** By z, then y, then x, then time. */
export function sortedByCell(visits: List<Visit>, dims: i32): List<Visit> {
  const count = visits.length;
  if (count == 1) return visits;
  const keys = List.sized<f64>(count);
  for (let dim = 0; dim < dims; dim++) {
    for (let i = 0; i < count; i++) keys[i] = visits[i].coordinate(dim);
    const order = sortedOrderOfValues(keys.data, count);
    const sorted = List.sized<Visit>(count);
    for (let i = 0; i < count; i++) sorted[i] = visits[order[i]];
    visits = sorted;
  }
  return visits;
}

function checkRowCount(count: i32): void {
  if (count > MAX_ROWS) overLimit('That makes %n parts or more, and the limit is %n', count, MAX_ROWS);
}

function addParts(results: Results, block: Block, grid: Grid, walk: GridWalk): void {
  const visits = sortedByCell(walk.reset(block).run(), grid.dims);
  let rows = results.blocks.length + 1;
  for (let i = 1; i < visits.length; i++) rows += <i32>!visits[i].isIn(visits[i - 1]);
  checkRowCount(rows);
  for (let first = 0, end = 0; first < visits.length; first = end) {
    const cell = visits[first];
    let capacity = 0;
    for (; end < visits.length && visits[end].isIn(cell); end++) {
      capacity += block.search(visits[end].upper) - block.search(visits[end].lower) + 2;
    }
    const cutter = new Cutter(block, capacity);
    for (let i = first; i < end; i++) {
      const visit = visits[i];
      cutter.keep(visit.lower, visit.upper, visit.lowerInc, visit.upperInc, visit.lowerPin, visit.upperPin);
    }
    results.blocks.push(cutter.out.finish(block.isDiscrete ? block.subtype : Subtype.SequenceSet)!);
    for (let side = 0; side < 2; side++) {
      for (let dim = 0; dim < grid.dims; dim++) results.floats.push(grid.side(dim, cell.coordinate(dim) + side));
    }
  }
}

/**
 * The parts are in `blocks`. For each, `times` has the start and the end of its bin, unless the step is 0, and `floats`
 * has the lower sides of its cell and then the upper ones.
 */
export function splitIntoTiles(
  block: Block,
  origin: i64,
  step: i64,
  edges: Micros | null,
  sizes: Floats,
  origins: Floats,
): Results {
  const results = new Results();
  const grid = new Grid(sizes, origins, block.isGeodetic);
  const walk = new GridWalk(block, grid);
  const bins = new TimeBins(origin, step, edges);
  const binCount = step ? bins.countFor(block) : 1;
  checkRowCount(binCount);
  if (grid.dims > 0) {
    checkTileCount(binCount + walk.countCrossings());
    checkRowCount(<i32>walk.mostCrossed / grid.dims);
  }
  const reached = step ? bins.reachedBy(block) : List.zeros<i64>(1);
  const cutter = new Cutter(block, 1);
  for (let i = 0; i < binCount; i++) {
    const start = bins.start(reached[i]);
    const end = bins.start(reached[i] + 1);
    const part = step ? cutter.piece(start, end, true, false, block.subtype)! : block;
    if (grid.dims > 0) addParts(results, part, grid, walk);
    else results.blocks.push(part);
    while (step && results.times.length < 2 * results.blocks.length) {
      results.times.push(start);
      results.times.push(end);
    }
  }
  return results;
}
