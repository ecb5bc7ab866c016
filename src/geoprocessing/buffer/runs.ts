// A buffer is the union of the buffers of short runs of its lines: jsts slows down badly on a long, winding one.
import { angleBetween, vectorOf } from '../../geometry/sphere.js';
import { withoutRepeats } from '../../tracks/join/figure.js';
import { middleOfArc, RADIUS } from '../charts.js';
import type { Line } from '../plane.js';

const MAX_EDGES = 24;
/** On the globe, how far from its start a run may lead, so that one flat chart serves it. */
const MAX_METRES = 100_000;

const areFar = (a: number[], b: number[]): boolean => angleBetween(vectorOf(a), vectorOf(b)) * RADIUS > MAX_METRES;

/** Each run starts where the one before it ends. */
export function runsOf(line: Line, geodetic: boolean): Line[] {
  const ahead = withoutRepeats(line).reverse();
  const runs = [[ahead.pop() as number[]]];
  while (ahead.length > 0) {
    const [run, next] = [runs[runs.length - 1], ahead[ahead.length - 1]];
    const last = run[run.length - 1];
    // jsts can leave a false hole in the buffer of a small closed line.
    const closes = run.length > 1 && next[0] === run[0][0] && next[1] === run[0][1];
    if (geodetic && areFar(last, next)) ahead.push(middleOfArc(last, next));
    else if (run.length > MAX_EDGES || closes || (geodetic && areFar(run[0], next))) runs.push([last]);
    else run.push(ahead.pop() as number[]);
  }
  return runs;
}
