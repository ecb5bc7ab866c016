import { describe, expected, invalid } from '../../bindings/error.js';
import { optionsOf } from '../base/arguments.js';
import { type RangeSource, rangesOf } from '../files/input/chunks.js';

/**
 * A file on the web, for `readTracks`, `readSeries` or `readTemporalParquet`, which fetch only the ranges they need.
 * From a server that does not serve ranges, the whole file is fetched once. One on another origin must expose the
 * header `Content-Range`.
 *
 * @param init Goes to each `fetch`, for headers, credentials or a signal.
 * @example
 * ```ts no-run
 * import { readTracks } from 'tempoint/files';
 * import { openUrl } from 'tempoint/parquet';
 *
 * const file = await openUrl('https://example.org/ais/2024-05-01.parquet');
 * const { tracks } = await readTracks(file, { during: ['2024-05-01 08:00', '2024-05-01 09:00'] });
 * ```
 */
export async function openUrl(url: string | URL, init?: RequestInit): Promise<RangeSource> {
  const request = async (start: number, end: number): Promise<Response> => {
    const response = await fetch(base, { headers: [...base.headers, ['Range', `bytes=${start}-${end - 1}`]] });
    if (response.ok) return response;
    await response.body?.cancel();
    throw invalid(`The server answered ${response.status} for ${describe(base.url.replace(/\?.*/, ''))}`);
  };
  const base = requestOf(url, init);
  const first = await request(0, 1);
  const bytes = await first.arrayBuffer();
  if (first.status !== 206) return rangesOf(bytes) as RangeSource;
  const byteLength = Number(/\/(\d+)$/.exec(first.headers.get('Content-Range') ?? '')?.[1]);
  if (Number.isNaN(byteLength))
    throw invalid('The server does not show the size of the file. It must expose the header Content-Range');
  const versionOf = ({ headers }: Response): string | null => headers.get('ETag') ?? headers.get('Last-Modified');
  return {
    byteLength,
    async slice(start, end) {
      const response = await request(start, end);
      const body = await response.arrayBuffer();
      if (versionOf(response) !== versionOf(first)) throw invalid('The file changed while it was being read');
      return response.status === 206 ? body : body.slice(start, end);
    },
  };
}

function requestOf(url: string | URL, init: RequestInit | undefined): Request {
  if (typeof url !== 'string' && !(url instanceof URL)) throw expected('a URL', url);
  const settings = optionsOf(init);
  try {
    return new Request(url, settings);
  } catch (error) {
    throw invalid(`Cannot fetch ${describe(String(url))}: ${(error as Error).message}`);
  }
}
