// From what a clock showed to the time, with what is odd about it where the clocks were changed.
import { SECONDS_PER_DAY } from '../../time/calendar.js';
import { offsetOfLocal, type Zone } from '../../time/zones.js';

const SECOND = 1e6;
const DAY = SECONDS_PER_DAY * SECOND;

/** The `shift` of a time that the clocks skipped. */
export const NEVER_WAS = Infinity;

export class LocalClock {
  /** For the last time: 0, or what its other meaning adds if the clocks showed it twice, or `NEVER_WAS`. */
  shift = 0;
  /** Whether the last time's whole day has one offset. */
  isSteady = true;

  private readonly zone: Zone;
  /** By day, the offset in microseconds, or NaN if it changes. Asking the zone costs microseconds. */
  private readonly days = new Map<number, number>();
  private readonly minutes = new Map<number, [offset: number, shift: number]>();

  constructor(zone: Zone) {
    this.zone = zone;
  }

  /** Both are microseconds since 1970. */
  timeOf(local: number): number {
    const day = Math.floor(local / DAY);
    let offset = this.days.get(day);
    if (offset === undefined) {
      const [first, shift] = this.atSecond(day * SECONDS_PER_DAY);
      const [last, lastShift] = this.atSecond((day + 1) * SECONDS_PER_DAY - 1);
      this.days.set(day, (offset = first === last && shift === 0 && lastShift === 0 ? first : NaN));
    }
    this.shift = 0;
    this.isSteady = !Number.isNaN(offset);
    if (this.isSteady) return local - offset;
    const minute = Math.floor(local / (60 * SECOND));
    if (!this.minutes.has(minute)) this.minutes.set(minute, this.atSecond(minute * 60));
    [offset, this.shift] = this.minutes.get(minute) as [number, number];
    return local - offset;
  }

  private atSecond(local: number): [offset: number, shift: number] {
    const { zone } = this;
    const offset = offsetOfLocal(zone, local);
    const other = [zone(local - SECONDS_PER_DAY), zone(local + SECONDS_PER_DAY)].find((near) => near !== offset);
    if (zone(local - offset) !== offset) return [offset * SECOND, NEVER_WAS];
    return [offset * SECOND, other !== undefined && zone(local - other) === other ? (offset - other) * SECOND : 0];
  }
}
