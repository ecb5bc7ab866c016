import { type ListMaker, prismOfLists } from '../../formats/ogc-write.js';
import type { Track } from '../../tracks/track.js';
import { type FileLayout, fixesOf, isoTime, stepMeasures, toJson, type TrackWriter } from '../fixes.js';
import { escapeMember } from '../layouts/own-columns.js';

const ITEMS_IN_A_PIECE = 1024;

/** An array whose items are made as they are written, so that a track of any length takes little memory. */
class LazyList {
  readonly length: number;
  readonly itemAt: (index: number) => unknown;

  constructor(length: number, itemAt: (index: number) => unknown) {
    this.length = length;
    this.itemAt = itemAt;
  }

  *pieces(): Generator<string> {
    for (let first = 0; first < this.length; first += ITEMS_IN_A_PIECE) {
      const items = [];
      for (let i = first; i < Math.min(first + ITEMS_IN_A_PIECE, this.length); i++) items.push(this.itemAt(i));
      yield (first > 0 ? ',' : '[') + JSON.stringify(items).slice(1, -1);
    }
    yield ']';
  }
}

/** A value of the user's, which is written whole. */
class Written {
  readonly text: string | undefined;

  constructor(value: unknown) {
    this.text = toJson(value);
  }
}

const lazyList: ListMaker = (length, itemAt) => new LazyList(length, itemAt);

function* piecesOf(value: unknown): Generator<string> {
  if (value instanceof LazyList) return yield* value.pieces();
  if (value instanceof Written) return yield value.text as string;
  if (typeof value !== 'object' || value === null) return yield JSON.stringify(value);
  const isArray = Array.isArray(value);
  yield isArray ? '[' : '{';
  for (const [index, [name, member]] of Object.entries(value).entries()) {
    yield `${index > 0 ? ',' : ''}${isArray ? '' : `${JSON.stringify(name)}:`}`;
    yield* piecesOf(member);
  }
  yield isArray ? ']' : '}';
}

/** The properties that JSON can hold. */
const writtenProperties = ({ properties }: Track): [string, Written][] =>
  Object.entries(properties)
    .map(([name, value]): [string, Written] => [name, new Written(value)])
    .filter(([, { text }]) => text !== undefined);

/** Unlike `path.toGeoJSON()` this adds no position at the antimeridian, so that the file reads back as the same fixes. */
function lineFeature(track: Track): object {
  const { times, coordinates, segments, measures } = fixesOf(track);
  const [x, y, z] = coordinates;
  const series = (valueAt: (index: number) => unknown): unknown => {
    // A line needs two positions, so a lone fix is written twice.
    const parts = segments.map(([first, end]) =>
      lazyList(Math.max(end - first, 2), (i) => valueAt(Math.min(first + i, end - 1))),
    );
    return parts.length > 1 ? parts : parts[0];
  };
  const columns = measures.map(([name, values]) => [escapeMember(name, 'times'), series((i) => values[i])]);
  const steps = stepMeasures(track);
  return {
    type: 'Feature',
    id: track.id,
    geometry: {
      type: segments.length > 1 ? 'MultiLineString' : 'LineString',
      coordinates: series((i) => (z ? [x[i], y[i], z[i]] : [x[i], y[i]])),
    },
    properties: {
      ...Object.fromEntries(
        writtenProperties(track).map(([name, value]) => [escapeMember(name, 'coordinateProperties'), value]),
      ),
      coordinateProperties: { times: series((i) => isoTime(times[i])), ...Object.fromEntries(columns) },
    },
    ...(steps.length > 0 && { stepMeasures: steps }),
  };
}

function prismFeature(track: Track): object {
  const { id, path, measures } = track;
  return prismOfLists(
    {
      id,
      path: path.block,
      properties: Object.fromEntries(writtenProperties(track)),
      measures: Object.entries(measures).map(([name, { block }]) => [escapeMember(name, 'datetimes'), block]),
      measureInfo: {},
    },
    lazyList,
  );
}

/** A feature on each line. */
function collectionWriter(members: string, featureOf: (track: Track) => object): TrackWriter {
  return {
    head: `{"type":"FeatureCollection",${members}"features":[`,
    separator: ',',
    tail: '\n]}\n',
    *write(track) {
      yield '\n';
      yield* piecesOf(featureOf(track));
    },
  };
}

export function geoJsonWriter({ geodetic, srid }: FileLayout): TrackWriter {
  const crs = srid ? { type: 'name', properties: { name: `urn:ogc:def:crs:EPSG::${srid}` } } : null;
  return collectionWriter(geodetic ? '' : `"crs":${toJson(crs)},`, lineFeature);
}

export const MF_JSON_WRITER = /* @__PURE__ */ collectionWriter('', prismFeature);
