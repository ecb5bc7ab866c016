// NMEA 0183. The sentences of one time of day make one fix, and only some of them know the date.
import { WGS84 } from '../../../bindings/columns.js';
import { invalid } from '../../../bindings/error.js';
import type { FixTable, FormatReader } from '../collect/table.js';
import { option } from '../options.js';
import { clockOf, DAY, daysBetween, degreesOf, midnightOf, midnightOfDigits } from './clock.js';
import { LineReader } from './lines.js';
import { addRecord, holdsNoTrack } from './log.js';

const KNOT = 1852 / 3600;
/** Fast receivers mix the sentences of neighbouring times. */
const OPEN_EPOCHS = 16;

/** Where a kind of sentence has each part, by the place of its field. */
interface Sentence {
  time?: number;
  /** The latitude, which its side and the longitude follow. */
  position?: number;
  hasFix?(fields: string[]): boolean;
  midnight?(fields: string[]): number;
  measures?: Record<string, [field: number, factor?: number]>;
}

const SENTENCES: Record<string, Sentence> = {
  GGA: {
    time: 1,
    position: 2,
    hasFix: (fields) => fields[6] !== '0',
    measures: { satellites: [7], hdop: [8], elevation: [9] },
  },
  GNS: {
    time: 1,
    position: 2,
    hasFix: (fields) => /[^N]/.test(fields[6] ?? ''),
    measures: { satellites: [7], hdop: [8], elevation: [9] },
  },
  RMC: {
    time: 1,
    position: 3,
    hasFix: (fields) => fields[2] !== 'V',
    midnight: (fields) => midnightOfDigits(fields[9]),
    measures: { speed: [7, KNOT], course: [8] },
  },
  GLL: { time: 5, position: 1, hasFix: (fields) => fields[6] !== 'V' },
  ZDA: { time: 1, midnight: ([, , day, month, year]) => midnightOf(Number(year), Number(month), Number(day)) },
  VTG: { measures: { course: [1], speed: [5, KNOT] } },
  HDT: { measures: { heading: [1] } },
  DBT: { measures: { depth: [3] } },
  DPT: { measures: { depth: [1] } },
  MTW: { measures: { water_temperature: [1] } },
  MWD: { measures: { wind_direction: [1], wind_speed: [5, KNOT] } },
};

/** What the sentences of one time of day say. */
interface Epoch {
  clock: number;
  /** Counted from the first of the log. */
  day: number;
  /** The midnight of day 0, if one of its sentences has the date. */
  origin?: number;
  line: number;
  /** Such as GPGGA. One that comes again starts another epoch. */
  addresses: string[];
  position?: number[];
  hasPlace: boolean;
  values: Map<string, number>;
}

function positionOf([latitude = '', north, longitude = '', east]: string[]): number[] {
  const angle = (text: string, side: string, sides: 'NS' | 'EW'): number => {
    const parts = /^(\d{0,3})(\d\d(?:\.\d*)?)$/.exec(text);
    return parts ? degreesOf(parts[1], parts[2], side, sides) : NaN;
  };
  return [angle(longitude, east, 'EW'), angle(latitude, north, 'NS')];
}

function checksumOf(body: string): number {
  let sum = 0;
  for (let i = 0; i < body.length; i++) sum ^= body.charCodeAt(i);
  return sum;
}

class NmeaReader extends LineReader {
  private epoch: Epoch | undefined;
  private readonly recent: Epoch[] = [];
  /** Those that wait for a date. */
  private waiting: Epoch[] = [];
  /** The midnight of day 0, by the last date. */
  private origin = NaN;
  private hasChecksums = false;
  private hasEpochs = false;
  private aisMessages = 0;

  protected read(text: string): void {
    if (text.includes('!AIVD')) this.aisMessages++;
    // A logger may put a time before a sentence, and a lost line break puts two on a line.
    for (const [, body, checksum] of text.matchAll(/\$([A-OQ-Z][A-Z]{4},[^$*]*)(?:\*([\dA-Fa-f]{2}))?/g)) {
      const kind = body.slice(2, 5);
      const sentence = Object.hasOwn(SENTENCES, kind) ? SENTENCES[kind] : undefined;
      const isCut = checksum === undefined && (this.hasChecksums || this.isUnterminated);
      const isSound = checksum === undefined ? !isCut : checksumOf(body) === parseInt(checksum, 16);
      this.hasChecksums ||= checksum !== undefined;
      if (sentence && isSound)
        this.readSentence(
          kind,
          sentence,
          body.split(',').map((field) => field.trim()),
        );
      else if (sentence?.position) this.table.report.leaveOut(isCut ? 'incomplete row' : 'bad checksum', this.line);
    }
  }

  private readSentence(
    kind: string,
    { time, position, hasFix, midnight, measures = {} }: Sentence,
    fields: string[],
  ): void {
    const isFix = hasFix?.(fields) !== false && (position === undefined || Boolean(fields[position]));
    if (time !== undefined && !this.enter(fields[0], fields[time], position !== undefined, isFix)) return;
    const { epoch } = this;
    if (epoch === undefined || !isFix) return;
    // A receiver without a fix may not know the date either.
    const today = midnight?.(fields) ?? NaN;
    if (!Number.isNaN(today)) epoch.origin = today - epoch.day * DAY;
    if (position !== undefined && (epoch.position === undefined || kind === 'GGA')) {
      const found = positionOf(fields.slice(position));
      if (epoch.position === undefined || !found.some(Number.isNaN)) epoch.position = found;
    }
    for (const [name, [field, factor = 1]] of Object.entries(measures))
      if (fields[field] && !epoch.values.has(name)) epoch.values.set(name, Number(fields[field]) * factor);
  }

  /** Goes on to the epoch of a time of day. False if the text is none. */
  private enter(address: string, text: string | undefined, hasPlace: boolean, isFix: boolean): boolean {
    const { table, epoch: last, line } = this;
    const clock = clockOf(text ?? '');
    if (Number.isNaN(clock)) {
      // Old receivers leave the time out of GLL, and give the position with it in other sentences.
      if (hasPlace && !isFix) table.report.leaveOut('no fix', line);
      else if (hasPlace && (text !== undefined || last === undefined)) table.leaveOutForTime(line, text);
      return false;
    }
    const day = last ? last.day + daysBetween(last.clock, clock) : 0;
    let epoch = this.recent.findLast((open) => open.clock === clock && open.day === day);
    if (epoch === undefined || epoch.addresses.includes(address)) {
      epoch = { clock, day, line, addresses: [], hasPlace, values: new Map() };
      if (this.recent.push(epoch) > OPEN_EPOCHS) this.close(this.recent.shift() as Epoch);
    }
    epoch.addresses.push(address);
    epoch.hasPlace ||= hasPlace;
    this.epoch = epoch;
    return true;
  }

  private close(epoch: Epoch): void {
    const { table } = this;
    this.origin = epoch.origin ?? this.origin;
    if (epoch.position) this.waiting.push(epoch);
    else if (epoch.hasPlace) table.report.leaveOut('no fix', epoch.line);
    this.hasEpochs ||= epoch.hasPlace;
    if (!Number.isNaN(this.origin)) this.addWaiting();
  }

  private addWaiting(): void {
    const { table } = this;
    for (const { clock, day, line, position = [], values } of this.waiting)
      addRecord(table, table.trackNamed([]), { time: this.origin + day * DAY + clock, position, line, values });
    this.waiting = [];
  }

  private dateByOption(): void {
    const { date } = this.table.options;
    if (date === undefined)
      throw invalid(
        `The NMEA log has times of day but no date. Set ${option('date')} to the day of its first fix, in UTC`,
      );
    const [year, month, day] = date.split('-').map(Number);
    this.origin = midnightOf(year, month, day) - this.waiting[0].day * DAY;
    if (Number.isNaN(this.origin)) throw invalid(`There is no day ${date}, which ${option('date')} names`);
    this.table.honour('date');
    this.addWaiting();
  }

  protected finish(): void {
    for (const epoch of this.recent) this.close(epoch);
    if (this.waiting.length > 0) this.dateByOption();
    if (!this.hasEpochs) {
      const ais = this.aisMessages > 0 ? '. Its raw AIS messages must be decoded to CSV first' : '';
      throw holdsNoTrack('The NMEA log', `no sentence has a time, a position and a right checksum${ais}`);
    }
    if (this.aisMessages > 0)
      this.table.report.notes.add(`AIS messages are not decoded: ${this.aisMessages} passed over`);
  }
}

export function nmeaReader(table: FixTable): FormatReader {
  table.format = 'nmea';
  table.stateSrid(WGS84);
  return new NmeaReader(table);
}
