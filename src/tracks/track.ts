import type { Block } from '../../bindings/block.js';
import { describe, expected, invalid } from '../../bindings/error.js';
import { BaseType } from '../../bindings/layout.js';
import type { TBool, TFloat, TGeogPoint, TGeomPoint, TInt, TText } from '../temporal/index.js';
import { blockIn, blockOf } from '../temporal/operations/operand.js';
import { optionsOf, string } from '../base/arguments.js';

/** Where something was over time: in degrees on the globe, or in the units of a plane. */
export type Path = TGeogPoint | TGeomPoint;

/** Something recorded along a track, such as elevation or a status. */
export type Measure = TFloat | TInt | TBool | TText;

/** One moving thing. It is a plain object: make one with a literal, and change one with a spread. */
export interface Track<P extends Path = Path> {
  /** What the thing is called. */
  readonly id: string;
  /** Its positions. A track that is read or built from fixes keeps each of them as an instant. */
  readonly path: P;
  /** Values that hold for the whole track, by name. */
  readonly properties: Readonly<Record<string, unknown>>;
  /** Values that change along it, by name. */
  readonly measures: Readonly<Record<string, Measure>>;
}

/** @internal A track as plain JavaScript may pass it, checked. Its properties and measures may be left out. */
export function checkedTrack<P extends Path>(track: Track<P>): Track<P> {
  if (typeof track !== 'object' || track === null) throw expected('a track', track);
  const { id, path, properties = {}, measures = {} } = track;
  blockOf(path, BaseType.GeogPoint, BaseType.GeomPoint);
  optionsOf(properties);
  for (const measure of Object.values(optionsOf(measures)))
    blockOf(measure, BaseType.Float, BaseType.Int, BaseType.Bool, BaseType.Text);
  return { id: string(id, "a track's id to be a string"), path, properties, measures };
}

/** @internal */
export function measureNamed(measures: Track['measures'], given: unknown): Measure {
  const name = string(given, 'the name of a measure');
  if (Object.hasOwn(measures, name)) return measures[name];
  const names =
    Object.keys(measures)
      .map((key) => describe(key))
      .join(', ') || 'none';
  throw invalid(`There is no measure ${describe(name)}. The track has ${names}`);
}

/**
 * A track's measure as a `TFloat`, so that its methods need no check of its type. It is an error if the track has no
 * measure of that name, or if that is text or boolean.
 *
 * @example
 * ```ts
 * import { numericMeasure, trackFromFixes } from 'tempoint/tracks';
 *
 * const times = ['2024-05-01 08:00', '2024-05-01 09:00'];
 * const van = trackFromFixes({ id: 'van', times, x: [4.3, 4.9], y: [50, 50], measures: { fuel: [40, 34] } });
 * numericMeasure(van, 'fuel').twAvg(); // 37
 * ```
 */
export function numericMeasure(track: Track, name: string): TFloat {
  const measure = measureNamed(checkedTrack(track).measures, name);
  if (measure.type === 'tfloat') return measure;
  if (measure.type === 'tint') return measure.toTFloat();
  throw invalid(`The measure ${describe(name)} is a ${measure.type}, not a number`);
}

/** @internal A copy that nobody can change. Objects within its properties are shared. */
export function frozenTrack<P extends Path>(track: Track<P>): Track<P> {
  const { id, path, properties, measures } = track;
  return Object.freeze({
    ...track,
    id,
    path,
    ...(properties && { properties: Object.freeze({ ...properties }) }),
    ...(measures && { measures: Object.freeze({ ...measures }) }),
  });
}

/** @internal Whether two things are one, or copies of one track. */
export const isSameTrack = (a: Partial<Track>, b: Partial<Track>): boolean =>
  a === b || (a.path === b.path && a.id === b.id && blockIn(a.path) !== null);

/** @internal The block of a track's path. */
export function blockOfTrack(track: Track): Block {
  if (blockIn(track) !== null) throw expected('a track as { id, path }', track);
  return checkedTrack(track).path.block;
}

/** @internal Checks that tracks lie in one space, and gives their blocks. */
export function blocksOfTracks(tracks: readonly Track[]): Block[] {
  const blocks = tracks.map(blockOfTrack);
  blocks.forEach(({ baseType, srid }, i) => {
    if (baseType === blocks[0].baseType && srid === blocks[0].srid) return;
    const both = `The tracks ${describe(tracks[0].id)} and ${describe(tracks[i].id)}`;
    if (baseType !== blocks[0].baseType) throw invalid(`${both} cannot be mixed: one is planar and one geodetic`);
    throw invalid(`${both} have different SRIDs, ${blocks[0].srid} and ${srid}`);
  });
  return blocks;
}
