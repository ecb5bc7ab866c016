import { optionsOf } from '../base/arguments.js';
import { decimalPlaces } from '../text/numbers.js';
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

/** @internal `write` adds what follows the byte order. */
export function wkbOf(options: WkbOptions | undefined, write: (writer: WkbWriter) => void): Uint8Array {
  const writer = new WkbWriter(options);
  write(writer);
  return writer.finish();
}
