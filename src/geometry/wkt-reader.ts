import type { Scanner } from '../text/scanner.js';
import { checkDepth, type Coordinates, type Described, type Dimensions } from './shape.js';
import { type GeometryType, NESTING, type Shape, unsupportedType } from './shape.js';

const SPECIAL_TYPES: Record<string, GeometryType | undefined> = {
  TRIANGLE: 'Polygon',
  TIN: 'MultiPolygon',
  POLYHEDRALSURFACE: 'MultiPolygon',
};
const TYPES = new Map([...Object.keys(NESTING), 'GeometryCollection'].map((type) => [type.toUpperCase(), type]));
const TYPE = /(?:multi)?(?:point|linestring|polygon)|geometrycollection|triangle|tin|polyhedralsurface/iy;
const DIMENSIONS = /zm|z|m/iy;
const CURVED_TYPE = /circularstring|compoundcurve|curvepolygon|multicurve|multisurface/iy;

class WktReader {
  private readonly scanner: Scanner;
  /** Set by the first tag or position. */
  dimensions: Dimensions | undefined;

  constructor(scanner: Scanner) {
    this.scanner = scanner;
  }

  shape(depth: number): Shape {
    checkDepth(depth);
    const name = this.typeName();
    const special = SPECIAL_TYPES[name];
    const type = special ?? (TYPES.get(name) as GeometryType);
    if (type === 'GeometryCollection') return { type, geometries: this.list(() => this.shape(depth + 1)) };
    const shape = { type, coordinates: this.coordinates(type, NESTING[type]) } as Shape;
    if (special) shape.wktName = name;
    return shape;
  }

  private typeName(): string {
    const { scanner } = this;
    const name = scanner.match(TYPE);
    if (name === null) {
      const curved = scanner.match(CURVED_TYPE);
      throw curved === null ? scanner.unexpected('a geometry type such as POINT') : unsupportedType(curved);
    }
    const tag = scanner.match(DIMENSIONS)?.toLowerCase();
    if (tag !== undefined) {
      const [hasZ, hasM] = [tag.includes('z'), tag.includes('m')];
      this.dimensions ??= { hasZ, hasM };
      if (this.dimensions.hasZ !== hasZ || this.dimensions.hasM !== hasM) throw scanner.error('dimensions are mixed');
    }
    return name.toUpperCase();
  }

  private list<T>(item: () => T): T[] {
    const items: T[] = [];
    if (this.scanner.acceptWord('empty')) return items;
    this.scanner.expect('(');
    do items.push(item());
    while (this.scanner.accept(','));
    this.scanner.expect(')');
    return items;
  }

  private coordinates(type: GeometryType, nesting: number): Coordinates {
    if (nesting === 0) return this.point();
    if (nesting > 1) return this.list(() => this.coordinates(type, nesting - 1));
    // The points of a MULTIPOINT come with or without parentheses.
    return this.list(() =>
      type === 'MultiPoint' && /[(e]/i.test(this.scanner.peek()) ? this.point() : this.position(),
    );
  }

  private point(): number[] {
    if (this.scanner.peek() !== '(' && this.scanner.acceptWord('empty')) return [];
    this.scanner.expect('(');
    const position = this.position();
    this.scanner.expect(')');
    return position;
  }

  private position(): number[] {
    const { scanner } = this;
    const position = [scanner.number()];
    do {
      // Without this, 1.2.3 and 1-2 would each read as two numbers.
      if (/^\S[-+.]/.test(scanner.text.slice(scanner.position - 1, scanner.position + 1)))
        throw scanner.unexpected('a space');
      position.push(scanner.number());
    } while (position.length < 4 && !',)'.includes(scanner.peek()));
    this.dimensions ??= { hasZ: position.length > 2, hasM: position.length > 3 };
    const size = 2 + +this.dimensions.hasZ + +this.dimensions.hasM;
    if (position.length !== size) throw scanner.error(`expected ${size} coordinates, found ${position.length}`);
    return position;
  }
}

/** Reads WKT, without an SRID. */
export function readWkt(scanner: Scanner): Described {
  const reader = new WktReader(scanner);
  const shape = reader.shape(0);
  return { shape, srid: 0, hasZ: false, hasM: false, ...reader.dimensions };
}
