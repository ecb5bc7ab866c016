import { SaxesParser } from 'saxes';
import { WGS84 } from '../../../bindings/columns.js';
import { describe, invalid, overLimit, unsupported } from '../../../bindings/error.js';
import { typedValue } from '../collect/columns.js';
import { addFix } from '../collect/lines.js';
import type { FixTable, FormatReader } from '../collect/table.js';
import { ByteQueue } from '../input/queue.js';

const MAX_DEPTH = 100;
const MEASURE_NAMES = new Map([['ele', 'elevation']]);

interface GpxPoint {
  line: number;
  segment: number;
  position: unknown[];
  time?: string;
  values: [string, string][];
}

/** A track or a route. Its id waits for its name, which may come late, so its points wait too. */
interface GpxTrack {
  name?: string;
  code?: number;
  points: GpxPoint[];
  properties: Map<string, unknown>;
}

const withoutPrefix = (name: string): string => name.slice(name.indexOf(':') + 1);

class GpxReader implements FormatReader {
  private readonly table: FixTable;
  private readonly parser = new SaxesParser({ position: true, xmlns: false });
  private readonly queue = new ByteQueue();
  /** The open elements, each with the name under which its text is kept. */
  private readonly open: string[] = [];
  private text = '';
  private isLeaf = false;
  private segment = 0;
  private point: GpxPoint | undefined;
  private track: GpxTrack | undefined;
  private readonly waypoints: GpxPoint[] = [];
  private untimedRoutes = 0;

  constructor(table: FixTable) {
    this.table = table;
    const { parser } = this;
    parser.on('error', ({ message }) => {
      const cause = message.replace(/^\d+:\d+: /, '');
      // These harm nothing: space before the declaration, and an ampersand or control character in a name.
      if (/XML declaration must be at the start|disallowed character\.|undefined entity/.test(cause)) return;
      throw invalid(`Line ${parser.line}: the XML is malformed: ${cause.slice(0, 200)}`);
    });
    parser.on('opentag', ({ name, attributes }) => this.enter(withoutPrefix(name), attributes));
    parser.on('closetag', () => this.leave());
    parser.on('text', (text) => (this.text += text));
    parser.on('cdata', (text) => (this.text += text));
  }

  write(chunk: Uint8Array): void {
    const { queue } = this;
    queue.push(chunk);
    // Ending on an ASCII byte keeps each character whole.
    const last = chunk.findLastIndex((byte) => byte < 0x80);
    if (last < 0) return;
    const end = queue.length - chunk.length + last + 1;
    this.parser.write(this.table.text.decode(queue.bytes.subarray(0, end)));
    queue.drop(end);
  }

  end(): void {
    this.parser.close();
    const { table, waypoints } = this;
    if (table.count === 0 && waypoints.some(({ time }) => time)) {
      const track = table.newTrack('waypoints');
      for (const point of waypoints) this.add(track, point);
    } else if (waypoints.length > 0)
      table.report.notes.add(`Waypoints are not tracks: ${waypoints.length} passed over`);
    if (this.untimedRoutes > 0)
      table.report.notes.add(`Routes without times are not tracks: ${this.untimedRoutes} passed over`);
    if (table.count === 0 && table.report.leftOut().length === 0 && waypoints.length + this.untimedRoutes > 0) {
      throw invalid('The GPX file has only waypoints or routes without times, and a track needs times');
    }
  }

  private enter(name: string, attributes: Record<string, string>): void {
    const depth = this.open.length;
    if (depth === 0 && name !== 'gpx')
      throw unsupported(`The input is XML with the root ${describe(name)}, and only GPX can be read. Export it as GPX`);
    if (depth > MAX_DEPTH) throw overLimit(`Line ${this.parser.line}: elements are nested over ${MAX_DEPTH} deep`);
    this.text = '';
    this.isLeaf = true;
    if (depth === 1 && (name === 'trk' || name === 'rte')) this.track = { points: [], properties: new Map() };
    else if (name === 'trkseg') this.segment++;
    else if (!this.point && (name === 'wpt' || (this.track && (name === 'trkpt' || name === 'rtept')))) {
      const position = [attributes.lon, attributes.lat];
      this.point = { line: this.parser.line, segment: name === 'wpt' ? 0 : this.segment, position, values: [] };
    }
    // `writeTracks` gives a value's name as an attribute, since not every name can be an element's.
    this.open.push(name === 'value' && attributes.name !== undefined ? `=${attributes.name}` : name);
  }

  private leave(): void {
    const { open, point, track } = this;
    const name = open.pop() as string;
    const text = this.isLeaf ? this.text.trim() : '';
    const key = MEASURE_NAMES.get(name) ?? name.replace(/^=/, '');
    this.isLeaf = false;
    this.text = '';
    if (point && /^(?:trk|rte|w)pt$/.test(name)) {
      this.point = undefined;
      if (name === 'wpt' || !track) this.waypoints.push(point);
      else if (name === 'trkpt' && track.name !== undefined) this.add(this.codeOf(track), point);
      else track.points.push(point);
    } else if (track && open.length === 1) this.finishTrack(track, name === 'rte');
    else if (text === '' || open.at(-1) === 'link') return;
    else if (point && name === 'time' && open.at(-1)?.endsWith('pt')) point.time = text;
    else if (point) point.values.push([key, text]);
    else if (track && name === 'name' && open.length === 2) track.name = text;
    else track?.properties.set(key, key === 'name' ? text : (typedValue(text) ?? text));
  }

  private codeOf(track: GpxTrack): number {
    return (track.code ??= this.table.newTrack(track.name));
  }

  private finishTrack(track: GpxTrack, isRoute: boolean): void {
    this.track = undefined;
    if (isRoute && !track.points.some(({ time }) => time)) return void this.untimedRoutes++;
    const code = this.codeOf(track);
    for (const point of track.points) this.add(code, point);

    this.table.setProperties(code, [...track.properties]);
  }

  private add(track: number, { line, segment, position, time, values }: GpxPoint): void {
    const { table } = this;
    const row = addFix(table, track, table.times.fromValue(time), position, line, time);
    if (row < 0) return;
    table.segments.set(row, segment);
    for (const [name, text] of values) table.putMeasure(name, row, typedValue(text));
  }
}

export function gpxReader(table: FixTable): FormatReader {
  table.format = 'gpx';
  table.stateSrid(WGS84);
  return new GpxReader(table);
}
