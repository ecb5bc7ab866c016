// A geofencing function for any host that speaks Request and Response.
import { TempointError } from 'tempoint';
import { type Fixes, trackFromFixes, visits, type Zones } from 'tempoint/tracks';

/** Some 25,000 fixes. The limit also bounds the time and the memory of a request. */
export const MAX_BODY_BYTES = 2 ** 20;

/** Lambda refuses a reply over 6 MB, counted with the body as a JSON string. A track that zigzags can make that many visits. */
export const MAX_REPLY_BYTES = 5_900_000;

const refuse = (status: number, error: string, headers: Record<string, string> = {}): Response =>
  Response.json({ error }, { status, headers });

/** The body, or null once it passes the limit. Content-Length may be missing, so the bytes are counted. */
async function textOf({ body }: Request): Promise<string | null> {
  if (body === null) return '';
  const reader = body.getReader();
  const decoder = new TextDecoder();
  let text = '';
  let bytes = 0;
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    bytes += chunk.value.length;
    if (bytes > MAX_BODY_BYTES) return null;
    text += decoder.decode(chunk.value, { stream: true });
  }
  return text + decoder.decode();
}

/** The fixes need no checks here: tempoint refuses whatever is wrong with them, and says why. */
function report(fixes: Fixes, zones: Zones): object {
  const track = trackFromFixes(fixes);
  const { path } = track;
  return {
    id: track.id,
    visits: visits(track, zones, { timeUnit: 'minutes' }),
    statistics: {
      start: path.startTimestamp(),
      end: path.endTimestamp(),
      minutes: path.duration('minutes'),
      kilometres: path.length('km'),
      topSpeedKmh: path.speed('km/h')?.maxValue() ?? null,
    },
  };
}

/** Answers a POST of `{ id, times, x, y }` with the track's visits to the zones, and its statistics. */
export async function geofence(request: Request, zones: Zones): Promise<Response> {
  if (request.method !== 'POST') return refuse(405, 'POST a track as { id, times, x, y }', { allow: 'POST' });
  const text = await textOf(request);
  if (text === null) return refuse(413, `The body is larger than ${MAX_BODY_BYTES} bytes`);
  try {
    const reply = JSON.stringify(report(JSON.parse(text), zones));
    if (new TextEncoder().encode(JSON.stringify(reply)).length <= MAX_REPLY_BYTES)
      return new Response(reply, { headers: { 'content-type': 'application/json' } });
    return refuse(413, `The reply would be larger than ${MAX_REPLY_BYTES} bytes. Send the track in parts`);
  } catch (error) {
    if (error instanceof SyntaxError) return refuse(400, `The body is not JSON: ${error.message}`);
    if (!(error instanceof TempointError) || error.code === 'INTERNAL') throw error;
    return refuse(error.code === 'LIMIT' ? 413 : 400, error.message);
  }
}
