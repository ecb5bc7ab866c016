// Garmin's FIT, as watches and bike computers write it. Its record messages are the fixes.
import FitParser from 'fit-file-parser';
import { WGS84 } from '../../../bindings/columns.js';
import { invalid, type TempointError } from '../../../bindings/error.js';
import type { FixTable } from '../collect/table.js';
import type { Chunks } from '../input/chunks.js';
import { gathered } from '../input/queue.js';
import { addRecord, holdsNoTrack, isUntouched } from './log.js';

type Message = Record<string, unknown>;

const MAX_BYTES = 2 ** 25;
const MIN_HEADER_BYTES = 12;
const CHECKSUM_BYTES = 2;

/** Below this a time counts from when the device was switched on. */
const FIRST_REAL_TIME = Date.UTC(1989, 11, 31) + 2 ** 28 * 1000;

const NOT_MEASURES = new Set(['timestamp', 'position_lat', 'position_long', 'elapsed_time', 'timer_time']);

const damaged = (cause: string): TempointError => invalid(`The FIT file is damaged or cut short: ${cause}`);

/** A file may be several, one after another, of which the library reads only the first. */
function* partsOf(bytes: Uint8Array): Generator<Uint8Array<ArrayBuffer>> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = 0; bytes.subarray(at).some((byte) => byte !== 0 && byte !== 0xff);) {
    const hasHeader = at + MIN_HEADER_BYTES <= bytes.length && bytes[at] >= MIN_HEADER_BYTES;
    const end = hasHeader ? at + bytes[at] + view.getUint32(at + 4, true) + CHECKSUM_BYTES : Infinity;
    if (end > bytes.length) throw damaged(`it ends at byte ${bytes.length}, before its data does`);
    yield bytes.slice(at, (at = end));
  }
}

async function messagesOf(
  part: Uint8Array<ArrayBuffer>,
): Promise<Partial<Record<'records' | 'sessions' | 'events', Message[]>>> {
  try {
    const parser = new FitParser({
      force: false,
      mode: 'list',
      speedUnit: 'm/s',
      lengthUnit: 'm',
      temperatureUnit: 'celsius',
    });
    return (await parser.parseAsync(part.buffer)) as unknown as { records?: Message[] };
  } catch (error) {
    throw damaged(String(error instanceof Error ? error.message : error).slice(0, 100));
  }
}

/** The enhanced speed and altitude are the same with a wider range. */
function measuresOf(record: Message): Map<string, unknown> {
  const values = new Map<string, unknown>();
  for (const [field, value] of Object.entries(record)) {
    const name = field.replace(/^enhanced_/, '').replace(/^altitude$/, 'elevation');
    if (!NOT_MEASURES.has(field) && value != null && (field.startsWith('enhanced_') || !values.has(name)))
      values.set(name, value);
  }
  return values;
}

function timeOf({ timestamp }: Message): number {
  return timestamp instanceof Date && timestamp.getTime() >= FIRST_REAL_TIME ? timestamp.getTime() * 1000 : NaN;
}

/** When the timer was started again, the last first. Nothing is known of the pause before each. */
function resumptionsOf(events: Message[]): number[] {
  const timer = events.filter((event) => event.event === 'timer' && !Number.isNaN(timeOf(event)));
  const isPause = (i: number): boolean =>
    /^stop/.test(String(timer[i - 1]?.event_type)) && timeOf(timer[i - 1]) < timeOf(timer[i]);
  return timer
    .filter((event, i) => event.event_type === 'start' && isPause(i))
    .map(timeOf)
    .sort((a, b) => b - a);
}

export async function readFit(table: FixTable, chunks: Chunks): Promise<void> {
  table.format = 'fit';
  table.stateSrid(WGS84);
  const track = table.newTrack(undefined);
  const sports = new Set<unknown>();
  // A record's number stands for its line.
  let line = 0;
  let segment = 0;
  for (const part of partsOf(await gathered(chunks, MAX_BYTES, 'A FIT file may have at most 32 MB'))) {
    const { records = [], sessions = [], events = [] } = await messagesOf(part);
    const resumptions = resumptionsOf(events);
    for (const { sport } of sessions) if (typeof sport === 'string') sports.add(sport);
    for (const record of records) {
      const time = timeOf(record);
      for (; time >= (resumptions.at(-1) ?? NaN); segment++) resumptions.pop();
      const position = [record.position_long, record.position_lat];
      const row = addRecord(table, track, { time, position, line: ++line, values: measuresOf(record) });
      if (row >= 0) table.segments.set(row, segment);
    }
    await table.flush();
  }
  if (isUntouched(table)) throw holdsNoTrack('The FIT file', 'it is no activity or course');
  if (sports.size > 0) table.setProperties(track, [['sport', [...sports].join(', ')]]);
}
