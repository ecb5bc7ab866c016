// wkx reads the bytes. It trusts them, so each header is checked here before it acts on it.
import wkx from 'wkx';
import BinaryReader from 'wkx/lib/binaryreader.js';
import { invalid, TempointError } from '../../bindings/error.js';
import { checkedSrid } from '../boxes/srid.js';
import { checkDepth, type Described, type Shape, unsupportedType } from './shape.js';

const enum WkbType {
  Point = 1,
  MultiPoint = 4,
  Collection = 7,
  LastCurved = 17,
}
const [Z_FLAG, M_FLAG, SRID_FLAG] = [0x80000000, 0x40000000, 0x20000000];
const TYPE_MASK = 0x1fffffff;

class CheckingReader extends BinaryReader {
  private readonly view: DataView;
  /** The collections being read, outermost first. */
  private readonly open: { type: WkbType; membersLeft: number }[] = [];
  /** As ISO counts them: 1 for Z, plus 2 for M. */
  dimensions: number | undefined;

  constructor(bytes: Uint8Array) {
    super(bytes);
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /** wkx reads a single byte only at the start of a geometry. */
  override readInt8(): number {
    const { view, open, position } = this;
    const fault = (cause: string): TempointError => invalid(`Invalid WKB at byte ${position}: ${cause}`);
    const order = view.getUint8(position);
    if (order > 1) throw fault(`expected a byte order of 0 or 1, found ${order}`);
    const word = view.getUint32(position + 1, order === 1);
    const code = word & TYPE_MASK;
    const type: WkbType = code % 1000;
    if (code >= (word === code ? 4000 : 1000) || type < WkbType.Point || type > WkbType.LastCurved) {
      throw fault(`${code} is no geometry type`);
    }
    if (type > WkbType.Collection) throw unsupportedType(`WKB type ${type}`);
    const dimensions = Math.floor(code / 1000) + (word & Z_FLAG ? 1 : 0) + (word & M_FLAG ? 2 : 0);
    if ((this.dimensions ??= dimensions) !== dimensions) throw fault('dimensions are mixed');

    while (open.at(-1)?.membersLeft === 0) open.pop();
    const parent = open.at(-1);
    if (parent) {
      parent.membersLeft--;
      const memberType = parent.type - WkbType.MultiPoint + WkbType.Point;
      if (parent.type !== WkbType.Collection && type !== memberType) throw fault('a member is of another type');
    }
    checkDepth(open.length);
    if (type >= WkbType.MultiPoint) {
      open.push({ type, membersLeft: view.getUint32(position + (word & SRID_FLAG ? 9 : 5), order === 1) });
    }
    return super.readInt8();
  }
}

const positionOf = ({ x, y, z, m }: wkx.Point): number[] => [x, y, z, m].filter((value) => value !== undefined);

/** WKB writes an empty point as NaN. */
const pointOf = (point: wkx.Point): number[] => (positionOf(point).every(Number.isNaN) ? [] : positionOf(point));

const lineOf = (line: wkx.LineString): number[][] => line.points.map(positionOf);

function ringsOf({ exteriorRing, interiorRings }: wkx.Polygon): number[][][] {
  if (exteriorRing.length === 0 && interiorRings.length === 0) return [];
  return [exteriorRing, ...interiorRings].map((ring) => ring.map(positionOf));
}

function shapeOf(read: wkx.Geometry): Shape {
  if (read instanceof wkx.Point) return { type: 'Point', coordinates: pointOf(read) };
  if (read instanceof wkx.Polygon) return { type: 'Polygon', coordinates: ringsOf(read) };
  if (read instanceof wkx.MultiPolygon) return { type: 'MultiPolygon', coordinates: read.polygons.map(ringsOf) };
  if (read instanceof wkx.MultiLineString)
    return { type: 'MultiLineString', coordinates: read.lineStrings.map(lineOf) };
  if (read instanceof wkx.GeometryCollection) {
    return { type: 'GeometryCollection', geometries: read.geometries.map(shapeOf) };
  }
  const { points } = read as wkx.LineString | wkx.MultiPoint;
  if (read instanceof wkx.MultiPoint) return { type: 'MultiPoint', coordinates: points.map(pointOf) };
  return { type: 'LineString', coordinates: points.map(positionOf) };
}

/** Reads WKB or EWKB. A false count runs into the end of the bytes, since every item takes some. */
export function readWkb(bytes: Uint8Array): Described {
  if (bytes.length === 0) throw invalid('Invalid WKB: there are no bytes');
  const reader = new CheckingReader(bytes);
  let read: wkx.Geometry;
  try {
    read = wkx.Geometry.parse(reader as never);
  } catch (error) {
    if (error instanceof TempointError) throw error;
    const cause = error instanceof RangeError ? `it ends early, after ${bytes.length} bytes` : 'ISO and EWKB are mixed';
    throw invalid(`Invalid WKB: ${cause}`);
  }
  if (reader.position < bytes.length) throw invalid(`Invalid WKB: bytes follow its end at byte ${reader.position}`);
  const dimensions = reader.dimensions ?? 0;
  const srid = checkedSrid((read.srid ?? 0) | 0);
  return { shape: shapeOf(read), srid, hasZ: dimensions % 2 === 1, hasM: dimensions >= 2 };
}
