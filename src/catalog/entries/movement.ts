// Simplification, similarity and stops.
import type { TGeomPoint } from '../../index.js';
import { entry, same, type Entry, type Run } from '../entry.js';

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
  same(
    'minDistSimplify',
    'TContinuous, distance: float -> TContinuous',
    'Without the instants within a distance of the last one kept.',
  ),
  same(
    'minTimeDeltaSimplify',
    'TContinuous, interval -> TContinuous',
    'Without the instants within a time of the last one kept.',
  ),
  same(
    'stops',
    'TContinuous, diameter: float?, minDuration: interval? -> TContinuous',
    'The stretches that stay within a diameter for a least duration.',
  ),
  entry(
    'stops',
    'TContinuous, minDuration: interval -> TContinuous',
    'stops',
    'The stretches that stay within a diameter for a least duration.',
    (value: TGeomPoint, minDuration: string) => value.stops(0, minDuration),
  ),
  same('frechetDistance', pairsTo('float'), 'The discrete Fréchet distance.'),
  same('dynTimeWarpDistance', pairsTo('float'), 'The dynamic time warping distance.'),
  same('hausdorffDistance', pairsTo('float'), 'The discrete Hausdorff distance.'),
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
