// Tracks as GeoArrow lines with their times, for deck.gl's GeoArrowTripsLayer.
import * as arrow from '@uwdata/flechette';
import { WGS84 } from '../../bindings/columns.js';
import { propertyOf, surveyTracks } from '../files/columnar/out-flat.js';
import { namer, type OutColumn } from '../files/columnar/out-table.js';
import { isoTime } from '../files/fixes.js';
import { type MapLine, mapLines } from '../formats/map-lines.js';
import type { TripsOptions } from '../temporal/index.js';
import { toMicros } from '../time/timestamp.js';
import { microsPer } from '../time/units.js';
import type { Track } from '../tracks/track.js';
import { type ArrowParts, batchOf, batchOfBuffers, extension, fieldOf, TIMESTAMP } from './build.js';

const BATCH_POINTS = 2 ** 18;

type Trip = [Track, MapLine];

function* inBatches(tracks: Iterable<Track>): Generator<Trip[]> {
  let [trips, points] = [[] as Trip[], 0];
  for (const track of tracks) {
    for (const line of track.path.block.isDiscrete ? [] : mapLines(track.path.block)) {
      if (line.points.length > 1) trips.push([track, line]);
      points += line.points.length;
    }
    if (points < BATCH_POINTS || trips.length === 0) continue;
    yield trips;
    [trips, points] = [[], 0];
  }
  if (trips.length > 0) yield trips;
}

function earliest(tracks: Iterable<Track>): bigint {
  let first: bigint | undefined;
  for (const { path } of tracks) if (first === undefined || path.block.startTime < first) first = path.block.startTime;
  return first ?? 0n;
}

export function tripsOf(
  tracks: Iterable<Track>,
  { origin: given, timeUnit = 'milliseconds' }: TripsOptions,
): ArrowParts {
  const { srid, dims, properties } = surveyTracks(tracks);
  const [origin, perUnit, size] = [
    given === undefined ? earliest(tracks) : toMicros(given),
    microsPer(timeUnit),
    dims.has(3) && !dims.has(2) ? 3 : 2,
  ];
  const point = arrow.fixedSizeList(arrow.field('xyz'.slice(0, size), arrow.float64(), false), size);
  const crs = srid === 0 ? {} : { crs: srid === WGS84 ? 'OGC:CRS84' : `EPSG:${srid}`, crs_type: 'authority_code' };
  const lists = [
    arrow.field(
      'geometry',
      arrow.list(arrow.field('vertices', point, false)),
      true,
      extension('geoarrow.linestring', JSON.stringify(crs)),
    ),
    arrow.field('timestamps', arrow.list(arrow.field('item', arrow.float32()))),
    arrow.field('times', arrow.list(arrow.field('item', TIMESTAMP))),
  ];
  const nameFor = namer();
  const id: OutColumn = { name: nameFor('track_id'), type: 'text' };
  for (const name of [...lists.map(({ name }) => name), 'track_segment']) nameFor(name);
  const others = [...properties].map(([key, type = 'text']) => ({ key, name: nameFor(key), type }));

  function* batches(): Generator<arrow.Batch<unknown>[]> {
    for (const trips of inBatches(tracks)) {
      const offsets = new Int32Array(trips.length + 1);
      trips.forEach(([, { points }], i) => (offsets[i + 1] = offsets[i] + points.length));
      const count = offsets[trips.length];
      const [coordinates, elapsed, times] = [
        new Float64Array(size * count),
        new Float32Array(count),
        new BigInt64Array(count),
      ];
      trips.forEach(([, line], trip) => {
        times.set(line.times, offsets[trip]);
        line.points.forEach((place, i) => {
          for (let axis = 0; axis < size; axis++) coordinates[size * (offsets[trip] + i) + axis] = place[axis];
          elapsed[offsets[trip] + i] = Number(line.times[i] - origin) / perUnit;
        });
      });
      const items = [
        batchOfBuffers(point, count, {
          children: [batchOfBuffers(arrow.float64(), size * count, { values: coordinates })],
        }),
        batchOfBuffers(arrow.float32(), count, { values: elapsed }),
        batchOfBuffers(TIMESTAMP, count, { values: times }),
      ];
      yield [
        batchOf(
          id,
          trips.map(([track]) => track.id),
        ),
        ...lists.map(({ type }, i) => batchOfBuffers(type, trips.length, { offsets, children: [items[i]] })),
        ...others.map((column) =>
          batchOf(
            column,
            trips.map(([track]) => propertyOf(track, column.key, column.type)),
          ),
        ),
      ];
    }
  }
  return {
    fields: [fieldOf(id), ...lists, ...others.map(fieldOf)],
    metadata: { origin: isoTime(origin), timeUnit },
    batches: batches(),
  };
}
