// Tracks and series as tables with a row for each fix or reading.
import { WGS84 } from '../../../bindings/columns.js';
import { invalid } from '../../../bindings/error.js';
import type { Series } from '../../series/series.js';
import type { Track } from '../../tracks/track.js';
import { fixesOf } from '../fixes.js';
import type { OwnMetadata } from './metadata.js';
import {
  type Items,
  joinTypes,
  mapped,
  namer,
  type OutColumn,
  type OutTable,
  type OutType,
  type OutValues,
  storedValue,
  typeWith,
} from './out-table.js';

/** The rows of a row group, or of a batch of Arrow. */
const GROUP_ROWS = 2 ** 16;

/** By base type. */
const MEASURE_TYPES: OutType[] = ['boolean', 'integer', 'number', 'text'];

/** The rows of one track or series: for each column its values, or the one value that all the rows have. */
interface Piece {
  count: number;
  values: (OutValues | { each: unknown })[];
}

function* inBatches(pieces: Iterable<Piece>, blanks: (() => OutValues)[]): Generator<OutValues[]> {
  let [batch, filled] = [blanks.map((blank) => blank()), 0];
  for (const { count, values } of pieces) {
    for (let done = 0; done < count;) {
      const taken = Math.min(count - done, GROUP_ROWS - filled);
      values.forEach((from, column) => {
        const to = batch[column];
        if ('each' in from) (to as unknown[]).fill(from.each, filled, filled + taken);
        else if (Array.isArray(to)) for (let i = 0; i < taken; i++) to[filled + i] = from[done + i];
        else (to as Float64Array).set((from as Float64Array).subarray(done, done + taken), filled);
      });
      done += taken;
      if ((filled += taken) < GROUP_ROWS) continue;
      yield batch;
      [batch, filled] = [blanks.map((blank) => blank()), 0];
    }
  }
  if (filled > 0) yield batch.map((values) => values.slice(0, filled));
}

const times = (): OutValues => new BigInt64Array(GROUP_ROWS);
const numbers = (): OutValues => new Float64Array(GROUP_ROWS);
const anything = (): OutValues => new Array(GROUP_ROWS).fill(null);

export interface TrackSurvey {
  srid: number;
  geodetic: boolean;
  /** How many coordinates the paths have. */
  dims: Set<number>;
  hasSegments: boolean;
  measures: Map<string, { type: OutType; isStep: boolean }>;
  properties: Map<string, OutType | undefined>;
}

export function surveyTracks(tracks: Iterable<Track>): TrackSurvey {
  const found: TrackSurvey = {
    srid: WGS84,
    geodetic: true,
    dims: new Set(),
    hasSegments: false,
    measures: new Map(),
    properties: new Map(),
  };
  for (const { path, measures, properties } of tracks) {
    const { srid, isGeodetic, dims, isDiscrete, sequenceCount } = path.block;
    if (found.dims.size > 0 && srid !== found.srid)
      throw invalid(`One file cannot hold both SRID ${found.srid} and SRID ${srid}`);
    found.srid = srid;
    found.geodetic &&= isGeodetic;
    found.dims.add(dims);
    found.hasSegments ||= !isDiscrete && sequenceCount > 1;
    for (const [name, { block }] of Object.entries(measures)) {
      const known = found.measures.get(name);
      const type = joinTypes(known?.type, MEASURE_TYPES[block.baseType]);
      found.measures.set(name, {
        type: type === 'json' ? 'text' : type,
        isStep: (known?.isStep ?? true) && !block.isLinear,
      });
    }
    for (const [name, value] of Object.entries(properties))
      found.properties.set(name, typeWith(found.properties.get(name), value));
  }
  return found;
}

export const propertyOf = ({ properties }: Track, name: string, type: OutType): unknown =>
  Object.hasOwn(properties, name) ? storedValue(properties[name], type) : null;

/** The name that GeoParquet's points get. No measure or property is given it. */
export const GEOMETRY = 'geometry';

function tableOfFixes(tracks: Iterable<Track>): FlatTable {
  const survey = surveyTracks(tracks);
  const [hasZ, { hasSegments, geodetic, srid }] = [survey.dims.has(3), survey];
  const [x, y] = geodetic ? ['longitude', 'latitude'] : ['x', 'y'];
  const roles = {
    id: 'track_id',
    time: 'timestamp',
    x,
    y,
    ...(hasZ && { z: 'z' }),
    ...(hasSegments && { segment: 'track_segment' }),
  };
  const types: Record<string, OutType> = { id: 'text', time: 'time', segment: 'integer' };
  const columns: OutColumn[] = Object.entries(roles).map(([role, name]) => ({ name, type: types[role] ?? 'number' }));
  const nameFor = namer();
  for (const name of [...Object.values(roles), GEOMETRY, 'z', 'track_segment']) nameFor(name);
  const described: [string, OwnMetadata['columns'][string]][] = [];
  const add = (wanted: string, type: OutType, facts: OwnMetadata['columns'][string]): void => {
    const name = nameFor(wanted);
    columns.push({ name, type });
    described.push([name, { ...(name !== wanted && { name: wanted }), ...facts }]);
  };
  for (const [name, { type, isStep }] of survey.measures) add(name, type, { isMeasure: true, isStep });
  // A property that has the name of a measure keeps its underscore, since a reader has one column of each name.
  for (const [name, type = 'text'] of survey.properties)
    add(name, type, survey.measures.has(name) ? { name: undefined } : {});

  const pieces = mapped(tracks, (track): Piece => {
    const { times, coordinates, segments, measures } = fixesOf(track);
    const numbered = new Float64Array(hasSegments ? times.length : 0);
    segments.forEach(([first, end], segment) => numbered.fill(segment + 1, first, end));
    const byName = new Map(measures);
    const none = { each: null };
    const values = [
      ...[{ each: track.id }, times, coordinates[0], coordinates[1]],
      ...(hasZ ? [coordinates[2] ?? none] : []),
      ...(hasSegments ? [numbered] : []),
      ...[...survey.measures].map(
        ([name, { type }]) => byName.get(name)?.map((value) => storedValue(value, type)) ?? none,
      ),
      ...[...survey.properties].map(([name, type = 'text']) => ({ each: propertyOf(track, name, type) })),
    ];
    return { count: times.length, values };
  });
  const own: OwnMetadata = { version: 1, holds: 'tracks', srid, roles, columns: Object.fromEntries(described) };
  const blanks = columns.map((_, column) => [anything, times, numbers, numbers][column] ?? anything);
  return { columns, metadata: { tempoint: JSON.stringify(own) }, batches: inBatches(pieces, blanks), survey };
}

/** Whether the series have ids. */
export function haveIds(series: Iterable<Series>): boolean {
  const kinds = new Set(mapped(series, ({ id }) => id !== null));
  if (kinds.size > 1) throw invalid('One file cannot hold series with an id and series without one');
  return kinds.has(true);
}

function tableOfReadings(series: Iterable<Series>): OutTable {
  const skipped = haveIds(series) ? 0 : 1;
  const kinds = new Set(mapped(series, ({ values }) => values.block.isLinear));
  const columns: OutColumn[] = [
    { name: 'id', type: 'text' },
    { name: 'timestamp', type: 'time' },
    { name: 'name', type: 'text' },
    { name: 'value', type: 'number' },
  ];
  const own: OwnMetadata = {
    version: 1,
    holds: 'series',
    roles: { ...(skipped === 0 && { id: 'id' }), time: 'timestamp' },
    columns: { value: { isStep: !kinds.has(true) } },
    isMixed: kinds.size > 1,
  };
  const pieces = mapped(series, ({ id, name, values: { block } }) => ({
    count: block.count,
    values: [{ each: id }, block.times(), { each: name }, block.column()].slice(skipped),
  }));
  const batches = inBatches(pieces, [anything, times, anything, numbers].slice(skipped));
  return { columns: columns.slice(skipped), metadata: { tempoint: JSON.stringify(own) }, batches };
}

/** A table of fixes has their survey, and their coordinates in the columns from 2 on. */
export type FlatTable = OutTable & { survey?: TrackSurvey };

export const flatTable = ({ tracks, series }: Items): FlatTable =>
  tracks ? tableOfFixes(tracks) : tableOfReadings(series);
