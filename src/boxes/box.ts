// What TBox and STBox share. A box is a span on each of its axes, so its algebra is that of spans.
import { expected, invalid } from '../../bindings/error.js';
import type { Kind } from '../spans/domain.js';
import type { Period } from '../spans/periods.js';
import type { Span, SpanSet } from '../spans/spans.js';
import { toHex } from '../binary/bytes.js';
import type { WkbOptions, WkbWriter } from '../binary/wkb.js';
import type { TextOptions } from '../spans/domain.js';
import { checkedTextOptions, wkbOf } from '../spans/storable.js';
import { markAsValue } from '../text/printable.js';
import { onlyZone, type ZoneOptions } from '../time/zones.js';
import { oneOf } from '../base/arguments.js';
import type { IntervalInput } from '../time/interval.js';

/** An axis of a box. `x` is the value of a `TBox`. */
export type Axis = 'x' | 'y' | 'z' | 't';

/** @internal The spans of a box. */
export type Sides = Record<Axis, Span<Kind> | null>;

/** @internal */
export const SPACE: readonly Axis[] = ['x', 'y', 'z'];
const AXES: readonly Axis[] = [...SPACE, 't'];

/** A span on each of some axes. Two boxes are compared on the axes that both have. */
export abstract class Box<A extends Axis> {
  /** @internal */
  readonly sides: Sides;

  /** @internal */
  constructor(sides: Sides) {
    this.sides = sides;
  }

  /** @internal The name of the class, which a minifier would change. */
  abstract get className(): string;

  /** @internal */
  abstract format(options: TextOptions): string;

  /** @internal Writes what follows the byte order. */
  abstract writeWkb(writer: WkbWriter): void;

  /** @internal A box like this one, with other spans. */
  abstract withSides(sides: Sides): this;

  /** @internal Refuses a box whose values cannot be compared with this one's. */
  abstract checkComparable(other: this): void;

  /** @internal What tells boxes with the same spans apart. */
  abstract get frame(): number[];

  /** @internal The spans of this box and of another, as spans that relate as the boxes do. */
  facing(other: this): [Sides, Sides] {
    return [this.sides, other.sides];
  }

  /** @internal The spans that two boxes have in common if they are equal. */
  get canonicalSides(): Sides {
    return this.sides;
  }

  /** The times, if it has them. */
  get period(): Period | null {
    return this.sides.t as Period | null;
  }

  /** Whether it has values or coordinates. */
  get hasX(): boolean {
    return this.sides.x !== null;
  }

  /** Whether it has times. */
  get hasT(): boolean {
    return this.sides.t !== null;
  }

  /** @internal The span on an axis that an operation needs. */
  side(axis: Axis): Span<Kind> {
    const span = this.sides[oneOf(axis, AXES, 'the axis')];
    if (!span) throw invalid(`The box ${this} has no ${axis.toUpperCase()} dimension`);
    return span;
  }

  /** @internal */
  private checked(other: this, mustCompare = true): this {
    if (!(other instanceof this.constructor)) throw expected(`another ${this.className}`, other);
    if (mustCompare && this.hasX && other.hasX) this.checkComparable(other);
    return other;
  }

  /** @internal */
  private sharedAxes(other: this): Axis[] {
    const { sides } = this.checked(other);
    return AXES.filter((axis) => this.sides[axis] && sides[axis]);
  }

  /** @internal */
  private onSharedAxes(other: this, test: (a: Span<Kind>, b: Span<Kind>) => boolean): boolean {
    const axes = this.sharedAxes(other);
    if (axes.length === 0) throw invalid(`The boxes ${this} and ${other} have no dimension in common`);
    const [a, b] = this.facing(other);
    return axes.every((axis) => test(a[axis] as Span<Kind>, b[axis] as Span<Kind>));
  }

  /** Whether the two share a point. */
  overlaps(other: this): boolean {
    return this.onSharedAxes(other, (a, b) => a.overlaps(b));
  }

  /** Whether the other lies within this. */
  contains(other: this): boolean {
    return this.onSharedAxes(other, (a, b) => a.contains(b));
  }

  /** Whether this lies within the other. */
  isContainedIn(other: this): boolean {
    return this.onSharedAxes(other, (a, b) => b.contains(a));
  }

  /** Whether the two are equal on the axes that both have. */
  isSame(other: this): boolean {
    return this.onSharedAxes(other, (a, b) => a.equals(b));
  }

  /** Whether the two meet, bounds included, and on some axis in no more than one value. */
  isAdjacent(other: this): boolean {
    let touches = false;
    const meets = this.onSharedAxes(other, ({ cuts: a }, { cuts: b }) => {
      const from = a.key(0) > b.key(0) ? a.key(0) : b.key(0);
      const to = a.key(1) < b.key(1) ? a.key(1) : b.key(1);
      touches ||= from === to;
      return from <= to;
    });
    return meets && touches;
  }

  /** @internal The other's span on an axis, for telling which comes first. */
  otherSide(other: this, axis: A): Span<Kind> {
    return this.checked(other, axis !== 't').side(axis);
  }

  /** Whether this lies wholly before the other on an axis: left of it on `x`, below on `y`, in front on `z`. */
  isBefore(other: this, axis = 't' as A): boolean {
    return this.side(axis).isBefore(this.otherSide(other, axis));
  }

  /** Whether this lies wholly after the other on an axis: right of it on `x`, above on `y`, behind on `z`. */
  isAfter(other: this, axis = 't' as A): boolean {
    return this.side(axis).isAfter(this.otherSide(other, axis));
  }

  /** Whether this ends no later than the other on an axis. */
  isOverBefore(other: this, axis = 't' as A): boolean {
    return this.side(axis).isOverBefore(this.otherSide(other, axis));
  }

  /** Whether this starts no earlier than the other on an axis. */
  isOverAfter(other: this, axis = 't' as A): boolean {
    return this.side(axis).isOverAfter(this.otherSide(other, axis));
  }

  /** The least distance between the two in value or in space. Null if both have times and share none. */
  nearestApproachDistance(other: this): number | null {
    const axes = this.sharedAxes(other);
    for (const box of [this, other]) box.side('x');
    if (axes.includes('t') && !this.side('t').overlaps(other.side('t'))) return null;
    return Math.hypot(...axes.map((axis) => this.side(axis).distance(other.side(axis))));
  }

  /** Whether the two are alike in every respect. */
  equals(other: this): boolean {
    return this.compare(other) === 0;
  }

  /** -1, 0 or 1, for sorting: by time, then by the lower corner, then by the upper. */
  compare(other: this): number {
    const { frame, canonicalSides: sides } = this.checked(other, false);
    const own = this.canonicalSides;
    const order = (axis: Axis, bound: number): number => {
      const [a, b] = [own[axis], sides[axis]];
      return a && b ? a.cuts.compareAt(bound, b.cuts, bound) : Number(a !== null) - Number(b !== null);
    };
    const corners = [0, 1].flatMap((bound) => SPACE.map((axis) => order(axis, bound)));
    const frames = this.frame.map((field, k) => Math.sign(field - frame[k]));
    return [order('t', 0), order('t', 1), ...corners, ...frames].find((result) => result !== 0) ?? 0;
  }

  /** The box that both cover, on the axes that both have, or null. */
  intersection(other: this): this | null {
    const axes = this.sharedAxes(other);
    if (axes.length === 0 || !this.overlaps(other)) return null;
    const sides: Sides = { x: null, y: null, z: null, t: null };
    const [a, b] = this.facing(other);
    for (const axis of axes) sides[axis] = a[axis]?.intersection(b[axis] as Span<Kind>) as Span<Kind>;
    return (this.hasX ? this : other).withSides(sides);
  }

  /** The least box that holds both, which must have the same axes. */
  extent(other: this): this {
    const axes = this.sharedAxes(other);
    if (AXES.some((axis) => !axes.includes(axis) && (this.sides[axis] || other.sides[axis]))) {
      throw invalid(`The boxes ${this} and ${other} have different dimensions`);
    }
    const sides = { ...this.sides };
    for (const axis of axes)
      sides[axis] = (this.side(axis).union(other.side(axis)) as SpanSet<Kind>).span() as Span<Kind>;
    return this.withSides(sides);
  }

  /** Like `extent`, for boxes that overlap. For others it is an error. */
  union(other: this): this {
    const extent = this.extent(other);
    if (!this.overlaps(other)) throw invalid(`The boxes ${this} and ${other} do not overlap, so their union is no box`);
    return extent;
  }

  /** @internal The box with some spans changed; null if one of them vanishes. */
  changed<S = Span<Kind>>(axes: readonly Axis[], change: (span: S) => unknown): this | null {
    const sides = { ...this.sides };
    for (const axis of axes) sides[axis] = change(this.side(axis) as S) as Span<Kind> | null;
    return axes.every((axis) => sides[axis]) ? this.withSides(sides) : null;
  }

  /** The box moved in time. */
  shiftTime(by: IntervalInput, options?: ZoneOptions): this {
    return this.changed(['t'], (span) => span.shift(by, options)) as this;
  }

  /** The box with its period stretched to a duration. */
  scaleTime(duration: IntervalInput): this {
    return this.changed(['t'], (span) => span.scale(duration)) as this;
  }

  /** `shiftTime` and then `scaleTime`. */
  shiftScaleTime(by: IntervalInput, duration: IntervalInput, options?: ZoneOptions): this {
    return this.shiftTime(by, options).scaleTime(duration);
  }

  /** The box with its period widened at both ends, or narrowed by a negative interval. Null if nothing is left. */
  expandTime(by: IntervalInput, options?: ZoneOptions): this | null {
    return this.changed(['t'], (span) => span.expand(by, options));
  }

  /** The text that MobilityDB prints. */
  asText(options?: TextOptions): string {
    return this.format(checkedTextOptions(options));
  }

  /** The same, for template strings. */
  toString(options?: ZoneOptions): string {
    return this.format({ zone: onlyZone(options) });
  }

  /** Text that parses back to this value, with every digit. */
  toJSON(): string {
    return this.format({ maxDecimals: Infinity });
  }

  /** The bytes that MobilityDB 1.3 writes. */
  asWKB(options?: WkbOptions): Uint8Array {
    return wkbOf(options, (writer) => this.writeWkb(writer));
  }

  /** Those bytes as hex text. */
  asHexWKB(options?: WkbOptions): string {
    return toHex(this.asWKB(options));
  }
}

markAsValue(Box.prototype);
