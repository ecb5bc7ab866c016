// The job `convert` on a cluster gives rows, since it is Spark that writes the files.
import { oneOf } from '../base/arguments.js';
import { isNumberKind } from '../files/columnar/cells.js';
import { namer } from '../files/columnar/out-table.js';
import { fixesOf, isoTime, propertyText } from '../files/fixes.js';
import { WRITE_FORMATS, type WriteFormat, writeTracks } from '../files/write.js';
import type { Definition, Job } from '../jobs/definitions/index.js';
import type { Track } from '../tracks/track.js';
import type { Layout } from './describe.js';
import type { Fields, Row } from './rows.js';

type Rows = { fields: Fields; rowsOf(track: Track): Row[] };

/** The columns of `writeParquet`, but for the geometry. */
function rowsOfFixes({ geodetic, roles, attributes }: Layout): Rows {
  const [x, y] = geodetic ? ['longitude', 'latitude'] : ['x', 'y'];
  const hasZ = (roles.z ?? roles.geometry) !== undefined;
  const fixed: Fields = {
    track_id: 'string',
    timestamp: 'time',
    [x]: 'number',
    [y]: 'number',
    ...(hasZ && { z: 'number' }),
    track_segment: 'integer',
  };
  const nameFor = namer();
  Object.keys(fixed).forEach(nameFor);
  const others = attributes.map(
    ({ name, kind }) =>
      ({
        name,
        column: nameFor(name),
        type: isNumberKind(kind) ? 'number' : kind === 'boolean' ? kind : 'string',
      }) as const,
  );
  return {
    fields: { ...fixed, ...Object.fromEntries(others.map(({ column, type }) => [column, type])) },
    rowsOf(track) {
      const { times, coordinates, segments, measures } = fixesOf(track);
      const byName = new Map(measures);
      return segments.flatMap(([first, end], segment) =>
        Array.from(times.subarray(first, end), (time, k) => {
          const i = first + k;
          const row: Row = {
            track_id: track.id,
            timestamp: isoTime(time),
            [x]: coordinates[0][i],
            [y]: coordinates[1][i],
            track_segment: segment + 1,
          };
          if (hasZ) row.z = coordinates[2]?.[i] ?? byName.get('z')?.[i];
          for (const { name, column, type } of others) {
            const value = byName.has(name) ? byName.get(name)?.[i] : track.properties[name];
            row[column] = value == null ? null : type === 'string' ? propertyText(value) : value;
          }
          return row;
        }),
      );
    },
  };
}

function rowsIn(to: string, precision: number | undefined, layout: Layout | undefined): Rows {
  if (to === 'fixes') return layout ? rowsOfFixes(layout) : { fields: {}, rowsOf: () => [] };
  if (to === 'wkb')
    return {
      fields: { trackId: 'string', path: 'binary' },
      rowsOf: ({ id, path }) => [{ trackId: id, path: Buffer.from(path.asEWKB()).toString('base64') }],
    };
  const textOf = (track: Track): string =>
    writeTracks([track], to as WriteFormat, to === 'polyline' ? { precision } : {});
  return {
    fields: { trackId: 'string', text: 'string' },
    rowsOf: (track) => [{ trackId: track.id, text: textOf(track) }],
  };
}

export const convertDefinition = (layout: Layout | undefined): Definition => ({
  OPTIONS: ['to', 'precision'],
  createJob({ to = 'fixes', precision }: { to?: string; precision?: number }): Job<never> {
    const { fields, rowsOf } = rowsIn(
      oneOf(to, ['fixes', 'wkb', ...WRITE_FORMATS], 'the option to'),
      precision,
      layout,
    );
    return {
      reads: to === 'wkb' ? 'paths' : 'tracks',
      fields: fields as Job['fields'],
      run: (tracks: Track[]) => tracks.flatMap(rowsOf),
    };
  },
});
