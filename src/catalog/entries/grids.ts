// What the signatures of splits and tiles share.

import { byType, type Entry, entry } from '../entry.js';

export const BY_TIME = 'duration: interval, origin: timestamptz?';
export const BY_BOTH = 'size: TNumber.base, duration: interval, origin: TNumber.base?, timeOrigin: timestamptz?';
const SIZES = ['size: float', 'xSize: float, ySize: float', 'xSize: float, ySize: float, zSize: float'];

/** An entry with one, two or three sizes where its signature says `SIZES`. `run` gets them as one. */
export function gridEntry(
  name: string,
  signature: string,
  method: string,
  doc: string,
  run: (...args: never[]) => unknown,
): Entry {
  const signatures = SIZES.map((sizes) => signature.replace('SIZES', sizes));
  const runner = byType(({ args }) => (...values: unknown[]) => {
    const [first, end] = [args.indexOf('float'), args.lastIndexOf('float') + 1];
    const size = end - first === 1 ? values[first] : values.slice(first, end);
    return run(...([...values.slice(0, first), size, ...values.slice(end)] as never[]));
  });
  return entry(name, signatures, method, doc, runner);
}
