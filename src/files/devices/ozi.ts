// OziExplorer's .plt: six lines of preamble, then latitude, longitude, a flag for a break, feet, and days since 1899.
import { WGS84 } from '../../../bindings/columns.js';
import { describe } from '../../../bindings/error.js';
import { parseNumber } from '../cells/numbers.js';
import { isTime } from '../cells/times.js';
import type { FixTable, FormatReader } from '../collect/table.js';
import { LineReader } from './lines.js';
import { addRecord, holdsNoTrack, isUntouched } from './log.js';

const PREAMBLE_LINES = 6;
const DAYS_TO_1970 = 25_569;
const NO_ALTITUDE = -777;
const FOOT = 0.3048;

class OziReader extends LineReader {
  private segment = 0;

  protected read(text: string): void {
    const { table, line } = this;
    if (line === 2 && !/^WGS ?84/i.test(text)) table.report.notes.add(`The datum ${describe(text)} is read as WGS 84`);
    if (line <= PREAMBLE_LINES) return;
    const [latitude, longitude, isBreak, feet = '', days, next] = text.split(',').map((cell) => cell.trim());
    if (days === undefined || (next === undefined && this.isUnterminated))
      return table.report.leaveOut('incomplete row', line);
    if (isBreak === '1') this.segment++;
    // The usual seven decimals of a day are good to 9 ms.
    const seconds = (parseNumber(days) - DAYS_TO_1970) * 86_400;
    const time =
      Math.abs(seconds - Math.round(seconds)) < 0.01 ? Math.round(seconds) * 1e6 : Math.round(seconds * 100) * 1e4;
    if (parseNumber(days) === 0) return table.leaveOutForTime(line, undefined);
    const row = addRecord(table, table.trackNamed([]), {
      time: isTime(time) ? time : NaN,
      writtenTime: days,
      position: [longitude, latitude],
      line,
      values: parseNumber(feet) === NO_ALTITUDE ? [] : [['elevation', parseNumber(feet) * FOOT]],
    });
    if (row >= 0) table.segments.set(row, this.segment);
  }

  protected finish(): void {
    if (isUntouched(this.table)) throw holdsNoTrack('The OziExplorer file', 'it has no points');
  }
}

export function oziReader(table: FixTable): FormatReader {
  table.stateSrid(WGS84);
  return new OziReader(table);
}
