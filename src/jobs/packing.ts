// A track as bytes, for temporary files and shuffles. Nothing is stored in this form, so it has no version.
//
//   count: u32 | a length for each part: u32 | parts, each padded to 8 bytes: JSON, the path, the measures
import { toJson } from '../files/fixes.js';
import { readTemporalBuffer, writeTemporalBuffer } from '../formats/buffer.js';
import '../temporal/index.js';
import { wrapMeasure, wrapPoint } from '../temporal/registry.js';
import type { Track } from '../tracks/track.js';

export const padded = (bytes: number): number => Math.ceil(bytes / 8) * 8;

export function packTrack({ path, measures, ...rest }: Track): Uint8Array {
  const parts = [
    Buffer.from(toJson([rest, Object.keys(measures)])),
    ...[path, ...Object.values(measures)].map(({ block }) => new Uint8Array(writeTemporalBuffer(block))),
  ];
  let at = padded(4 + 4 * parts.length);
  const bytes = Buffer.alloc(parts.reduce((sum, { length }) => sum + padded(length), at));
  bytes.writeUInt32LE(parts.length);
  parts.forEach((part, k) => {
    bytes.writeUInt32LE(part.length, 4 + 4 * k);
    bytes.set(part, at);
    at += padded(part.length);
  });
  return bytes;
}

export function unpackTrack({ buffer, byteOffset, length }: Uint8Array): Track {
  const bytes = Buffer.from(buffer, byteOffset, length);
  const count = bytes.readUInt32LE();
  let at = padded(4 + 4 * count);
  const [json, path, ...measures] = Array.from({ length: count }, (_, k) => {
    const part = bytes.subarray(at, at + bytes.readUInt32LE(4 + 4 * k));
    at += padded(part.length);
    return part;
  });
  const [rest, names]: [Track, string[]] = JSON.parse(json.toString());
  return {
    ...rest,
    path: wrapPoint(readTemporalBuffer(path)),
    measures: Object.fromEntries(names.map((name, k) => [name, wrapMeasure(readTemporalBuffer(measures[k]))])),
  };
}
