// Google's location history: the Timeline that Android and iOS export, and Takeout's Semantic Location History.
import { WGS84 } from '../../../bindings/columns.js';
import { parseNumber } from '../cells/numbers.js';
import { isValue } from '../collect/columns.js';
import type { FixTable, FormatReader } from '../collect/table.js';
import { dig } from '../json/choice.js';
import { isObject, type ItemHandler, type Json, JsonItems } from '../json/items.js';
import { textOf } from '../json/points.js';
import { addRecord, holdsNoTrack, isUntouched, type LogRecord } from './log.js';

const LISTS = ['semanticSegments', 'rawSignals', 'timelineObjects', 'timelineEdits'];
const MINUTE = 60e6;

const listOf = (value: unknown): Json[] => (Array.isArray(value) ? value.filter(isObject) : []);

/** iOS writes its numbers as text. */
const numberOf = (written: unknown): number => parseNumber(textOf(written));

/** Some exports write a negative count as if it had no sign bit. */
function fromE7(written: unknown): unknown {
  const count = numberOf(written);
  return Number.isNaN(count) ? written : (count >= 2 ** 31 ? count - 2 ** 32 : count) / 1e7;
}

/** From `geo:50.1,4.1`, `50.1°, 4.1°`, or an object that has one of these or ten-millionths of a degree. */
function positionOf(place: unknown): unknown[] {
  if (typeof place === 'string')
    return place
      .replace(/^geo:|[Â°]/g, '')
      .split(',', 2)
      .reverse();
  if (!isObject(place)) return [];
  const text = place.latLng ?? place.LatLng ?? place.point;
  return text ? positionOf(text) : [place.longitudeE7 ?? place.lngE7, place.latitudeE7 ?? place.latE7].map(fromE7);
}

interface Fix extends LogRecord {
  values: Map<string, unknown>;
  /** Whether it was recorded, rather than the place that Google gives to a visit or to the end of a trip. */
  isRecorded: boolean;
}

/** The parts of a history tell of the same times, so fixes are gathered by their time before they are added. */
class HistoryReader implements ItemHandler {
  private readonly table: FixTable;
  private readonly fixes = new Map<number, Fix>();
  private readonly repeats: Fix[] = [];
  private line = 0;
  private hasWaypoints = false;

  constructor(table: FixTable) {
    this.table = table;
  }

  private add(writtenTime: unknown, place: unknown, isRecorded: boolean, values: Json = {}, offset = 0): void {
    const { table, line } = this;
    const time = table.times.fromValue(writtenTime) + offset;
    const position = positionOf(place);
    // Old trips have no ends.
    if (position[0] == null || position[1] == null)
      return isRecorded ? table.report.leaveOut('no position', line) : undefined;
    if (Number.isNaN(time)) return table.leaveOutForTime(line, writtenTime);
    const known = this.fixes.get(time);
    const fix: Fix = { time, position, line, isRecorded, values: new Map() };
    let kept = known ?? fix;
    // iOS counts whole minutes, so two recorded points may share a time. The option `repeats` settles that.
    if (known?.isRecorded && isRecorded && String(known.position) !== String(position)) this.repeats.push((kept = fix));
    else if (isRecorded && known?.isRecorded === false) this.fixes.set(time, (kept = { ...fix, values: known.values }));
    else this.fixes.set(time, kept);
    for (const [name, value] of Object.entries(values)) if (isValue(value)) kept.values.set(name, value);
  }

  private addRecorded(point: Json): void {
    this.add(point.timestamp ?? point.timestampMs, point, true, {
      accuracy: point.accuracyMm === undefined ? numberOf(point.accuracyMeters) : numberOf(point.accuracyMm) / 1000,
      elevation: numberOf(point.altitudeMeters),
      speed: numberOf(point.speedMetersPerSecond),
    });
  }

  /** The measure `activity` is the way of travel, or `visit`. */
  private addStretch([start, end]: unknown[], [from, to]: unknown[], activity: unknown): void {
    this.add(start, from, false, {
      activity: textOf(activity).toLowerCase().replace(/\s+/g, '_') || 'unknown',
    });
    this.add(end, to, false);
  }

  private readFromPhone({ startTime, endTime, visit, activity, timelinePath }: Json): void {
    for (const { point, time, durationMinutesOffsetFromStartTime: minutes } of listOf(timelinePath))
      this.add(time ?? startTime, point, true, {}, time === undefined ? Math.round(numberOf(minutes) * MINUTE) : 0);
    const place = dig(visit, 'topCandidate', 'placeLocation');
    if (isObject(visit)) this.addStretch([startTime, endTime], [place, place], 'visit');
    if (isObject(activity))
      this.addStretch([startTime, endTime], [activity.start, activity.end], dig(activity, 'topCandidate', 'type'));
  }

  private readFromTakeout(part: Json, isVisit: boolean): void {
    const times = ['start', 'end'].map(
      (end) => dig(part.duration, `${end}Timestamp`) ?? dig(part.duration, `${end}TimestampMs`),
    );
    const hasPlace = dig(part.location, 'latitudeE7') !== undefined;
    const place = hasPlace ? part.location : { latE7: part.centerLatE7, lngE7: part.centerLngE7 };
    if (isVisit) this.addStretch(times, [place, place], 'visit');
    else this.addStretch(times, [part.startLocation, part.endLocation], part.activityType);
    for (const point of listOf(dig(part.simplifiedRawPath, 'points'))) this.addRecorded(point);
    this.hasWaypoints ||= part.waypointPath !== undefined;
  }

  item(item: Json, line: number): void {
    this.line = line;
    const position = item.position ?? dig(item, 'rawSignal', 'signal', 'position');
    if (isObject(position)) this.addRecorded(position);
    else if (isObject(item.placeVisit)) this.readFromTakeout(item.placeVisit, true);
    else if (isObject(item.activitySegment)) this.readFromTakeout(item.activitySegment, false);
    else this.readFromPhone(item);
  }

  wrapper(): void {
    // What stands beside the lists is the user's profile.
  }

  end(): void {
    const { table } = this;
    // Takeout has a file for each month, all of one person.
    const isMonth = /^\d{4}_[A-Z]+$|^Timeline Edits$/.test(table.source.stem ?? '') && !table.isOneTrack;
    const track = table.trackNamed(isMonth ? ['Timeline'] : []);
    for (const fix of [...this.fixes.values(), ...this.repeats]) addRecord(table, track, fix);
    if (isUntouched(table)) throw holdsNoTrack('The location history', 'it has no visit, trip or position');
    if (this.hasWaypoints) table.report.notes.add('The waypoints of trips have no times, and are passed over');
  }
}

export function historyReader(table: FixTable): FormatReader {
  table.format = 'google-timeline';
  table.stateSrid(WGS84);
  return new JsonItems(
    table,
    new HistoryReader(table),
    LISTS.map((name) => [name]),
  );
}
