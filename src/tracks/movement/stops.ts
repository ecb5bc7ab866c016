import type { Block } from '../../../bindings/block.js';
import { located } from '../../../bindings/error.js';
import * as kernels from '../../../bindings/track-kernels.js';
import type { Point } from '../../geometry/shape.js';
import { type DistanceUnit, metresPer } from '../../geometry/units.js';
import { type Spans, stopSpans } from '../../temporal/operations/stops.js';
import { optionsOf, positiveNumber } from '../../base/arguments.js';
import { positiveDuration } from '../../time/durations.js';
import type { IntervalInput } from '../../time/interval.js';
import { Timestamp } from '../../time/timestamp.js';
import { pointIn } from '../lines.js';
import { type Feature, feature } from '../features.js';
import { type Piece, piecesBetween, piecesIn } from './pieces.js';
import { type Movement, Subject } from './subject.js';

/** What counts as a stop. */
export interface StopOptions {
  /** How far apart any two of its fixes may be, seen from above. */
  diameter: number;
  /** How long it must last. */
  minDuration: IntervalInput;
  /** The unit of `diameter`. Metres unless set. */
  unit?: DistanceUnit;
}

/** A stay in one place. */
export interface Stop<T extends Movement = Movement> extends Piece<T> {
  /** Its mean position, weighted by time. */
  readonly center: Point;
  /** As a point at its centre, with the track's id and the stop's times as properties. */
  toGeoJSON(): Feature;
}

const STOP_METHODS = {
  toGeoJSON(this: Stop): Feature {
    const { part, start, end, duration, center } = this;
    const times = { start: start.toJSON(), end: end.toJSON(), duration };
    return feature(
      { type: 'Point', coordinates: [...center] },
      'path' in part ? { trackId: part.id, ...times } : times,
    );
  },
};

/** @internal The checked diameter and least duration. */
export function stopRule(block: Block, options: Partial<StopOptions>): [diameter: number, minMicros: bigint] {
  const { diameter, minDuration, unit } = options as StopOptions;
  return [
    positiveNumber(diameter, 'a diameter') * metresPer(unit, block),
    located('minDuration', () => positiveDuration(minDuration, 'a least duration')),
  ];
}

const OPTION_NAMES = ['diameter', 'minDuration', 'unit'] as const;

/** The floats of one stop: its centre, and the number of its fixes. */
const FLOATS = 4;

function stopsOf(
  block: Block,
  options: StopOptions,
): { spans: Spans; centerOf(stop: number): Point; floats: Float64Array } {
  const { times, ints, floats } = kernels.stopsOfPath(block, ...stopRule(block, optionsOf(options, OPTION_NAMES)));
  const centerOf = (stop: number): Point => pointIn(floats, stop * FLOATS, block.dims);
  return { spans: [times, new Uint8Array(ints)], centerOf, floats };
}

/** @internal What `findStops` says of each stop, without the cost of its part. */
export function stopFigures(
  block: Block,
  options: StopOptions,
): (Omit<Stop, 'part' | 'from' | 'to' | 'toGeoJSON'> & { fixCount: number })[] {
  const {
    spans: [bounds],
    centerOf,
    floats,
  } = stopsOf(block, options);
  return Array.from({ length: bounds.length / 2 }, (_, k) => {
    const [start, end] = [bounds[2 * k], bounds[2 * k + 1]];
    const fixCount = floats[(k + 1) * FLOATS - 1];
    return {
      start: new Timestamp(start),
      end: new Timestamp(end),
      duration: Number(end - start) / 1000,
      center: centerOf(k),
      fixCount,
    };
  });
}

/**
 * The stays within a diameter for a least duration. Each starts as early and lasts as long as it can.
 *
 * @example
 * ```ts
 * import { findStops, trackFromFixes } from 'tempoint/tracks';
 *
 * const times = ['08:00', '08:10', '08:40', '08:50'].map((time) => `2024-05-01 ${time}`);
 * const van = trackFromFixes({ id: 'van', times, x: [4.3, 4.4, 4.4, 4.5], y: [50, 50, 50, 50] });
 * findStops(van, { diameter: 100, minDuration: '15 minutes' })[0].center; // [4.4, 50]
 * ```
 */
export function findStops<T extends Movement>(movement: T, options: StopOptions): Stop<T>[] {
  const subject = new Subject(movement);
  const { spans, centerOf } = stopsOf(subject.block, options);
  return piecesIn(subject, spans).map((piece, k) =>
    Object.assign(Object.create(STOP_METHODS), piece, { center: centerOf(k) }),
  );
}

/** The trips before, between and after the stops that `findStops` gives. */
export function splitAtStops<T extends Movement>(movement: T, options: StopOptions): Piece<T>[] {
  const subject = new Subject(movement);
  const { block } = subject;
  return piecesBetween(subject, stopSpans(block, ...stopRule(block, optionsOf(options, OPTION_NAMES))));
}
