import type { Block } from '../../../bindings/block.js';
import { located } from '../../../bindings/error.js';
import type { Point } from '../../geometry/shape.js';
import { type DistanceUnit, metresPer } from '../../geometry/units.js';
import { type Spans, stopSpans } from '../../temporal/operations/stops.js';
import { optionsOf, positiveNumber } from '../../base/arguments.js';
import { positiveDuration } from '../../time/durations.js';
import type { IntervalInput } from '../../time/interval.js';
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

const spansOfStops = ({ block }: Subject<Movement>, options: StopOptions): Spans =>
  stopSpans(block, ...stopRule(block, optionsOf(options, ['diameter', 'minDuration', 'unit'])));

/** The stays within a diameter for a least duration. Each starts as early and lasts as long as it can. */
export function findStops<T extends Movement>(movement: T, options: StopOptions): Stop<T>[] {
  const subject = new Subject(movement);
  return piecesIn(subject, spansOfStops(subject, options)).map((piece) => {
    const part: Movement = piece.part;
    return Object.assign(Object.create(STOP_METHODS), piece, {
      center: ('path' in part ? part.path : part).twCentroid(),
    });
  });
}

/** The trips before, between and after the stops that `findStops` gives. */
export function splitAtStops<T extends Movement>(movement: T, options: StopOptions): Piece<T>[] {
  const subject = new Subject(movement);
  return piecesBetween(subject, spansOfStops(subject, options));
}
