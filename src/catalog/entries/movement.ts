// Simplification, similarity and stops.
import type { TGeomPoint } from '../../index.js';
import { type Entry, entry, type Run } from '../entry.js';

const PAIRS = ['TNumber, TNumber', 'TPoint, TPoint'];

const pairsTo = (result: string): string[] => PAIRS.map((pair) => `${pair} -> ${result}`);

const simplifier = (name: 'douglasPeuckerSimplify' | 'maxDistSimplify', doc: string): Entry =>
  entry(
    name,
    'TContinuous, distance: float, synchronized: boolean? -> TContinuous',
    name,
    doc,
    (value: TGeomPoint, distance: number, synchronized?: boolean) => value[name](distance, { synchronized }),
  );

/** In SQL, a pair names the instant of the value that has more of them first. */
const longerFirst =
  (name: 'frechetDistancePath' | 'dynTimeWarpPath'): Run =>
  (a: TGeomPoint, b: TGeomPoint) =>
    a.numInstants() > b.numInstants() ? a[name](b) : b[name](a);

export const entries = [
  simplifier('douglasPeuckerSimplify', 'With only the instants that it takes to stay within a distance.'),
  simplifier('maxDistSimplify', 'Within a distance of the value, with instants chosen in one pass.'),
  entry(
    'minDistSimplify',
    'TContinuous, distance: float -> TContinuous',
    'minDistSimplify',
    'Without the instants within a distance of the last one kept.',
  ),
  entry(
    'minTimeDeltaSimplify',
    'TContinuous, interval -> TContinuous',
    'minTimeDeltaSimplify',
    'Without the instants within a time of the last one kept.',
  ),
  entry(
    'stops',
    'TContinuous, diameter: float?, minDuration: interval? -> TContinuous',
    'stops',
    'The stretches that stay within a diameter for a least duration.',
  ),
  entry('frechetDistance', pairsTo('float'), 'frechetDistance', 'The discrete Fréchet distance.'),
  entry('dynTimeWarpDistance', pairsTo('float'), 'dynTimeWarpDistance', 'The dynamic time warping distance.'),
  entry('hausdorffDistance', pairsTo('float'), 'hausdorffDistance', 'The discrete Hausdorff distance.'),
  entry(
    'frechetDistancePath',
    pairsTo('(integer,integer)[]'),
    'frechetDistancePath',
    'The pairs of instants that give the Fréchet distance, with the longer value first.',
    longerFirst('frechetDistancePath'),
  ),
  entry(
    'dynTimeWarpPath',
    pairsTo('(integer,integer)[]'),
    'dynTimeWarpPath',
    'The pairs of instants that give the time warping distance, with the longer value first.',
    longerFirst('dynTimeWarpPath'),
  ),
];
