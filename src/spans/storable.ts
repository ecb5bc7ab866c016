import { optionsOf } from '../base/arguments.js';
import { toHex } from '../binary/bytes.js';
import { decimalPlaces } from '../text/numbers.js';
import { markAsValue } from '../text/printable.js';
import { WkbWriter, type WkbOptions } from '../binary/wkb.js';
import { zoneOf } from '../time/zones.js';
import type { TextOptions } from './domain.js';

/** @internal */
export function checkedTextOptions(options: TextOptions | undefined): TextOptions {
  const { maxDecimals, zone } = optionsOf(options, ['maxDecimals', 'zone']);
  if (maxDecimals !== undefined) decimalPlaces(maxDecimals);
  zoneOf(zone);
  return { maxDecimals, zone };
}

/** A value that MobilityDB has a text form and a binary form for. */
export abstract class Storable {
  /** @internal The name of the class, which a minifier would change. */
  abstract get className(): string;

  /** @internal Writes what follows the byte order. */
  abstract writeWkb(writer: WkbWriter): void;

  /** @internal */
  abstract format(options: TextOptions): string;

  /** The text that MobilityDB prints. */
  asText(options?: TextOptions): string {
    return this.format(checkedTextOptions(options));
  }

  toString(): string {
    return this.format({});
  }

  /** Text that parses back to this value, with every digit. */
  toJSON(): string {
    return this.format({ maxDecimals: Infinity });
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

markAsValue(Storable.prototype);
