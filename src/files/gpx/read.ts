import { invalid } from '../../../bindings/error.js';
import { typedValue } from '../collect/columns.js';
import { addFix } from '../collect/lines.js';
import type { FixTable } from '../collect/table.js';
import { isUntouched } from '../devices/log.js';
import type { Attributes, XmlHandler, XmlParser } from '../xml/parser.js';

interface GpxPoint {
  line: number;
  segment: number;
  position: unknown[];
  time?: string;
  values: [string, unknown][];
}

/** A track or a route. Its id waits for its name, which may come late, so its points wait too. */
class GpxTrack {
  name: string | undefined;
  code: number | undefined;
  readonly points: GpxPoint[] = [];
  readonly properties = new Map<string, unknown>();
  /** What `writeTracks` says of a track: whether `ele` is its z, what elements hold, and which numbers are step. */
  hasZ = false;
  readonly measureNames = new Map([['ele', 'elevation']]);
  readonly steps = new Set<string>();
}

/** The value of a `<tempoint:value>`, which states a type where its text does not show it. */
function statedValue(text: string, type: string | undefined): unknown {
  if (type === 'text') return text;
  try {
    return type === 'json' ? JSON.parse(text) : (typedValue(text.trim()) ?? undefined);
  } catch {
    return text;
  }
}

export class GpxReader implements XmlHandler {
  private readonly table: FixTable;
  private readonly xml: XmlParser;
  private attributes: Attributes = {};
  private segment = 0;
  private point: GpxPoint | undefined;
  private track: GpxTrack | undefined;
  private readonly waypoints: GpxPoint[] = [];
  private untimedRoutes = 0;

  constructor(table: FixTable, xml: XmlParser) {
    this.table = table;
    this.xml = xml;
  }

  enter(name: string, attributes: Attributes): void {
    const { track, xml } = this;
    this.attributes = attributes;
    if (xml.path.length === 1 && (name === 'trk' || name === 'rte')) this.track = new GpxTrack();
    else if (name === 'trkseg') this.segment++;
    else if (this.point) return;
    else if (name === 'wpt' || (track && (name === 'trkpt' || name === 'rtept'))) {
      const position = [attributes.lon, attributes.lat];
      this.point = { line: xml.line, segment: name === 'wpt' ? 0 : this.segment, position, values: [] };
    } else if (track && name === 'z' && attributes.element === 'ele') track.hasZ = true;
    else if (name === 'alias' && attributes.name) track?.measureNames.set(attributes.element, attributes.name);
    else if (name === 'step') track?.steps.add(attributes.name);
  }

  leave(name: string, rawText: string): void {
    const { point, track, attributes } = this;
    const { path } = this.xml;
    const text = rawText.trim();
    if (point && /^(?:trk|rte|w)pt$/.test(name)) {
      this.point = undefined;
      if (name === 'wpt' || !track) this.waypoints.push(point);
      else if (name === 'trkpt' && track.name !== undefined) this.add(track, point);
      else track.points.push(point);
    } else if (track && path.length === 1) this.finishTrack(track, name === 'rte');
    else if (name === 'value' && attributes.name !== undefined) this.keepNamed(attributes, rawText);
    else if (text === '' || path.at(-1) === 'link') return;
    else if (point && name === 'time' && path.at(-1)?.endsWith('pt')) point.time = text;
    else if (point && name === 'ele' && track?.hasZ) point.position[2] = typedValue(text);
    else if (point) point.values.push([(track ?? NO_TRACK).measureNames.get(name) ?? name, typedValue(text)]);
    else if (track && name === 'name' && path.length === 2) track.name = text;
    else track?.properties.set(name, name === 'name' ? text : (typedValue(text) ?? text));
  }

  /** `writeTracks` gives a value's name as an attribute, since not every name can be an element's. */
  private keepNamed({ name, type }: Attributes, text: string): void {
    const value = statedValue(text, type);
    if (this.point) this.point.values.push([name, value]);
    else if (value !== undefined || text.trim() !== '')
      this.track?.properties.set(name, value === undefined ? text.trim() : value);
  }

  private finishTrack(track: GpxTrack, isRoute: boolean): void {
    this.track = undefined;
    if (isRoute && !track.points.some(({ time }) => time)) return void this.untimedRoutes++;
    track.code ??= this.table.newTrack(track.name);
    for (const point of track.points) this.add(track, point);
    this.table.setProperties(track.code, [...track.properties]);
  }

  private add(track: GpxTrack, { line, segment, position, time, values }: GpxPoint): void {
    const { table } = this;
    track.code ??= table.newTrack(track.name);
    const row = addFix(table, track.code, table.times.fromValue(time), position, line, time);
    if (row < 0) return;
    table.segments.set(row, segment);
    for (const [name, value] of values) table.putMeasure(name, row, value, track.steps.has(name));
  }

  end(): void {
    const { table, waypoints, untimedRoutes } = this;
    if (table.sourceCount === 0 && waypoints.some(({ time }) => time)) {
      const track = Object.assign(new GpxTrack(), { name: 'waypoints' });
      for (const point of waypoints) this.add(track, point);
    } else if (waypoints.length > 0)
      table.report.notes.add(`Waypoints are not tracks: ${waypoints.length} passed over`);
    if (untimedRoutes > 0) table.report.notes.add(`Routes without times are not tracks: ${untimedRoutes} passed over`);
    if (isUntouched(table) && waypoints.length + untimedRoutes > 0)
      throw invalid('The GPX file has only waypoints or routes without times, and a track needs times');
  }
}

const NO_TRACK = new GpxTrack();
