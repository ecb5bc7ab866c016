import { toHex, type WkbOptions, WkbWriter } from '../text/bytes.js';
import type { TextOptions } from './domain.js';
import { Printable } from './printable.js';

/** A value that MobilityDB has a binary form for. */
export abstract class Storable extends Printable {
  /** @internal Writes what follows the byte order. */
  abstract writeWkb(writer: WkbWriter): void;

  /** The text that MobilityDB prints. */
  abstract asText(options?: TextOptions): string;

  /** Text that parses back to this value, with every digit. */
  override toJSON(): string {
    return this.asText({ maxDecimals: Infinity });
  }

  /** The bytes that MobilityDB 1.3 writes. */
  asWKB(options?: WkbOptions): Uint8Array {
    const writer = new WkbWriter(options);
    this.writeWkb(writer);
    return writer.finish();
  }

  /** Those bytes as hex text. */
  asHexWKB(options?: WkbOptions): string {
    return toHex(this.asWKB(options));
  }
}
