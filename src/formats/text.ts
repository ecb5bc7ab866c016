// MobilityDB's text format for temporal values.
import type { Block } from '../../bindings/block.js';
import { blockFromColumns, type Columns, isContinuousType, isPointType } from '../../bindings/columns.js';
import * as kernels from '../../bindings/kernels.js';
import { BaseType, Interpolation, Subtype } from '../../bindings/layout.js';
import { readPoint } from '../geometry/geometry.js';
import { coreDecimals, DEFAULT_DECIMALS } from '../text/numbers.js';
import { Scanner } from '../text/scanner.js';
import { checkedSrid } from '../boxes/srid.js';
import { quoted } from '../text/strings.js';
import { floorDivide } from '../time/calendar.js';
import { readTime } from '../time/read-time.js';
import { zoneOf } from '../time/zones.js';
import { Draft } from './draft.js';
import { type ScannedColumns, scannedColumns } from './scanned-columns.js';
import { TYPE_NAMES } from './types.js';
import { withWords } from './words.js';

const TRUE = /(?:t(?:r(?:ue?)?)?|y(?:es?)?|on|1)\b/iy;
const FALSE = /(?:f(?:a(?:l(?:se?)?)?)?|no?|off?|0)\b/iy;

/** Below this length, a call into the core costs more than it saves. */
const SHORTEST_SCANNED = 64;

class TextReader {
  private readonly scanner: Scanner;
  private readonly baseType: BaseType;
  private readonly zone: string | undefined;
  private readonly draft: Draft;
  /** The runs of instants that the core has read and the scanner has not yet passed, the nearest last. */
  private readonly runs: ScannedColumns[];
  private srid = 0;

  constructor(text: string, baseType: BaseType, zone: string | undefined) {
    this.scanner = new Scanner(text, TYPE_NAMES[baseType]);
    this.baseType = baseType;
    this.zone = zone;
    this.draft = new Draft(baseType);
    const worthScanning = baseType !== BaseType.Text && text.length >= SHORTEST_SCANNED;
    this.runs = worthScanning ? scannedColumns(kernels.scanTextRuns(text, baseType, zone === undefined)).reverse() : [];
  }

  read(): Columns {
    const { scanner, baseType, draft } = this;
    if (isPointType(baseType) && scanner.acceptWord('srid=')) {
      this.srid = checkedSrid(scanner.integer());
      if (!scanner.accept(',')) scanner.expect(';');
    }
    const step = scanner.acceptWord('interp=step;') || !isContinuousType(baseType);
    const subtype = this.body();
    scanner.expectEnd();
    const continuous = step ? Interpolation.Step : Interpolation.Linear;
    return draft.finish(subtype, draft.sequenceCount === 0 ? Interpolation.Discrete : continuous, this.srid);
  }

  private body(): Subtype {
    const { scanner } = this;
    const braced = scanner.accept('{');
    const continuous = scanner.peek() === '[' || scanner.peek() === '(';
    if (continuous) {
      do this.sequence();
      while (braced && scanner.accept(','));
    } else if (braced) this.instants();
    else this.instant();
    if (braced && !scanner.accept('}')) throw scanner.unexpected('"," or "}"');
    if (braced && continuous) return Subtype.SequenceSet;
    return braced || continuous ? Subtype.Sequence : Subtype.Instant;
  }

  private sequence(): void {
    const { scanner } = this;
    const lowerInc = scanner.accept('[');
    if (!lowerInc && !scanner.accept('(')) throw scanner.unexpected('"[" or "("');
    const first = this.draft.count;
    this.instants();
    const upperInc = scanner.accept(']');
    if (!upperInc && !scanner.accept(')')) throw scanner.unexpected('",", "]" or ")"');
    this.draft.addSequence(first, lowerInc, upperInc);
  }

  private instants(): void {
    const { scanner, runs, draft } = this;
    do {
      scanner.peek();
      while (runs.length > 0 && runs[runs.length - 1].start < scanner.position) runs.pop();
      const run = runs.at(-1);
      if (run?.start === scanner.position) {
        this.checkKind(run.values.length, run.srid, run.start);
        draft.addTimes(run.times);
        draft.addColumns(run.values);
        scanner.position = run.end;
      } else this.instant();
    } while (scanner.accept(','));
  }

  private instant(): void {
    const { scanner, baseType, draft } = this;
    if (baseType === BaseType.Text) draft.addText(scanner.string('@'));
    else draft.addValue(isPointType(baseType) ? this.point() : [this.number()]);
    scanner.expect('@');
    draft.addTime(readTime(scanner, this.zone));
  }

  private number(): number {
    const { scanner, baseType } = this;
    if (baseType !== BaseType.Bool) return baseType === BaseType.Int ? scanner.integer() : scanner.number();
    if (scanner.match(TRUE) !== null) return 1;
    if (scanner.match(FALSE) !== null) return 0;
    throw scanner.unexpected('true or false');
  }

  private point(): readonly number[] {
    const { scanner } = this;
    scanner.peek();
    const start = scanner.position;
    const { point, srid } = readPoint(scanner);
    this.checkKind(point.length, srid, start);
    return point;
  }

  private checkKind(dims: number, srid: number, position: number): void {
    const { scanner, draft } = this;
    if (srid !== 0 && this.srid !== 0 && srid !== this.srid)
      throw scanner.error(`the point has SRID ${srid}, but the value has SRID ${this.srid}`, position);
    if (draft.dims > 0 && dims !== draft.dims)
      throw scanner.error(`the point has ${dims} coordinates, but those before it have ${draft.dims}`, position);
    this.srid ||= srid;
  }
}

export function readTemporalText(
  text: string,
  baseType: BaseType,
  { zone, normalize = true }: { zone?: string; normalize?: boolean } = {},
): Block {
  return blockFromColumns(new TextReader(text, baseType, zone).read(), normalize);
}

function offsetsOf(block: Block, zone: string): Int32Array {
  const offsetAt = zoneOf(zone);
  const offsets = new Int32Array(block.count);
  return offsets.map((_, index) => offsetAt(Number(floorDivide(block.time(index), 1_000_000n))));
}

/** `maxDecimals: Infinity` loses nothing. */
export function writeTemporalText(
  block: Block,
  { maxDecimals = DEFAULT_DECIMALS, srid = false, zone }: { maxDecimals?: number; srid?: boolean; zone?: string } = {},
): string {
  const step = block.interpolation === Interpolation.Step && isContinuousType(block.baseType) ? 'Interp=Step;' : '';
  const head = srid && block.srid !== 0 ? `SRID=${block.srid}${step ? ',' : ';'}${step}` : step;
  const offsets = zone === undefined ? null : offsetsOf(block, zone);
  return withWords(kernels.printText(block, head, coreDecimals(maxDecimals), offsets), block, quoted);
}
