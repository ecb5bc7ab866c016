import type { Block } from '../../../bindings/block.js';
import * as kernels from '../../../bindings/kernels.js';
import { writeTemporalBuffer } from '../../formats/buffer.js';
import { type MfJsonOptions, writeTemporalMfJson } from '../../formats/mfjson-write.js';
import { writeTemporalText } from '../../formats/text.js';
import { writeTemporalWkb } from '../../formats/wkb.js';
import type { TextOptions } from '../../spans/domain.js';
import { checkedTextOptions } from '../../spans/storable.js';
import { toHex } from '../../binary/bytes.js';
import { abbreviated } from '../../text/printable.js';
import { isBigEndian, type WkbOptions } from '../../binary/wkb.js';
import { withDictionary } from '../dictionaries.js';
import { TemporalEditing } from './editing.js';

/** More instants than an abbreviated text shows at either end. */
const END_INSTANTS = 50;

/** A temporal value in other formats. */
export abstract class TemporalFormats<Value, Self> extends TemporalEditing<Value, Self> {
  /** MobilityDB's text, with the SRID of points. */
  toString(): string {
    return writeTemporalText(this.block, { srid: true });
  }

  /** @internal Prints only the ends of a long value, whose whole text may not fit in a string. */
  override preview(): string {
    const { block } = this;
    const last = block.count - 1;
    if (last < 2 * END_INSTANTS) return super.preview();
    const textOf = (from: number): string => {
      const part = kernels.atPeriod(block, block.time(from), block.time(from + END_INSTANTS), true, true) as Block;
      return writeTemporalText(withDictionary(part, block.dictionary), { srid: true });
    };
    return `${abbreviated(textOf(0) + textOf(last - END_INSTANTS))} (${block.count} instants)`;
  }

  /** Text that parses back to this value, with every digit. */
  override toJSON(): string {
    return writeTemporalText(this.block, { srid: true, maxDecimals: Infinity });
  }

  /** MobilityDB's text, without an SRID. */
  asText(options?: TextOptions): string {
    return writeTemporalText(this.block, checkedTextOptions(options));
  }

  /** The bytes of MobilityDB 1.3's `asBinary`. They have no SRID: `asEWKB` keeps that of a point. */
  asWKB(options?: WkbOptions): Uint8Array {
    return writeTemporalWkb(this.block, false, isBigEndian(options));
  }

  /** Those bytes as hex text. */
  asHexWKB(options?: WkbOptions): string {
    return toHex(this.asWKB(options));
  }

  /** Moving Features JSON as MobilityDB writes it, with times that `Date.parse` accepts. */
  asMFJSON(options?: MfJsonOptions): string {
    return writeTemporalMfJson(this.block, options);
  }

  /** A new buffer with the whole value, which `postMessage` can transfer and `fromBuffer` reads. */
  toBuffer(): ArrayBuffer {
    return writeTemporalBuffer(this.block);
  }
}
