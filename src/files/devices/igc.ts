// The flight logs of gliders and paragliders, as the FAI's International Gliding Commission defines them.
import { WGS84 } from '../../../bindings/columns.js';
import { invalid } from '../../../bindings/error.js';
import type { FixTable, FormatReader } from '../collect/table.js';
import { clockOf, DAY, daysBetween, degreesOf, midnightOfDigits } from './clock.js';
import { LineReader } from './lines.js';
import { addRecord, holdsNoTrack, isUntouched } from './log.js';

const FIX = /^B(\d{6})(\d\d)(\d\d)(\d{3})([NS])(\d{3})(\d\d)(\d{3})([EW])([AV])(-\d{4}|\d{5})(-\d{4}|\d{5})/;
const FIX_LENGTH = 35;

const PROPERTIES = new Map([
  ['PLT', 'pilot'],
  ['CM2', 'copilot'],
  ['GTY', 'glider_type'],
  ['GID', 'glider_id'],
  ['CID', 'competition_id'],
  ['CCL', 'competition_class'],
  ['SIT', 'site'],
]);

/** Additions to a fix that are further digits of its latitude, its longitude and its time. */
const MORE_DIGITS = ['LAD', 'LOD', 'TDS'];

class IgcReader extends LineReader {
  private readonly properties = new Map<string, string>();
  /** What each fix has after its fixed part, by three-letter code. */
  private additions = new Map<string, [start: number, end: number]>();
  private track: number | undefined;
  private midnight = NaN;
  private lastClock = NaN;

  protected read(text: string): void {
    if (text[0] === 'B') this.readFix(text);
    else if (text[0] === 'H')
      this.readHeader(
        text.slice(2, 5),
        text
          .slice(5)
          .replace(/^[^:]*:/, '')
          .trim(),
      );
    else if (/^I\d\d/.test(text)) {
      const stated = [...text.slice(3).matchAll(/(\d\d)(\d\d)(\w{3})/g)];
      this.additions = new Map(stated.map(([, first, last, code]) => [code, [Number(first) - 1, Number(last)]]));
    }
  }

  private readHeader(code: string, value: string): void {
    if (code === 'DTE') [this.midnight, this.lastClock] = [midnightOfDigits(value.slice(0, 6)), NaN];
    const name = PROPERTIES.get(code);
    if (name !== undefined && value !== '') this.properties.set(name, value);
  }

  private readFix(text: string): void {
    const { table, line, additions } = this;
    const parts = FIX.exec(text);
    if (parts === null)
      return table.report.leaveOut(text.length < FIX_LENGTH ? 'incomplete row' : 'unreadable position', line, text);
    if (Number.isNaN(this.midnight))
      throw invalid(`Line ${line}: the IGC log has no date, as in HFDTE010524, before its fixes`);
    const added = (code: string): string => {
      const [start, end] = additions.get(code) ?? [0, 0];
      return end <= text.length && /^-?\d+$/.test(text.slice(start, end)) ? text.slice(start, end) : '';
    };
    const clock = clockOf(`${parts[1]}.${added('TDS')}`);
    if (Number.isNaN(clock)) return table.leaveOutForTime(line, parts[1]);
    const position = [
      degreesOf(parts[6], `${parts[7]}.${parts[8]}${added('LOD')}`, parts[9], 'EW'),
      degreesOf(parts[2], `${parts[3]}.${parts[4]}${added('LAD')}`, parts[5], 'NS'),
    ];
    // V is a fix without a height, or no fix at all.
    const hasHeight = parts[10] === 'A';
    if (!hasHeight && position.every((degrees) => degrees === 0)) return table.report.leaveOut('no fix', line);
    this.midnight += daysBetween(this.lastClock, clock) * DAY;
    this.lastClock = clock;
    const values: [string, number][] = [['pressure_altitude', Number(parts[11])]];
    if (hasHeight) values.unshift(['elevation', Number(parts[12])]);
    for (const code of additions.keys())
      if (!MORE_DIGITS.includes(code) && added(code) !== '') values.push([code, Number(added(code))]);
    this.track ??= table.newTrack(table.source.stem ?? this.properties.get('glider_id'));
    addRecord(table, this.track, { time: this.midnight + clock, position, line, values });
  }

  protected finish(): void {
    if (isUntouched(this.table)) throw holdsNoTrack('The IGC log', 'it has no B records');
    if (this.track !== undefined) this.table.setProperties(this.track, [...this.properties]);
  }
}

export function igcReader(table: FixTable): FormatReader {
  table.format = 'igc';
  table.stateSrid(WGS84);
  return new IgcReader(table);
}
