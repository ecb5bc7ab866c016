import { readdirSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';

const folder = new URL('../conformance/cases/', import.meta.url);

/** MobilityDB's recorded calls, as lines of JSON. */
export const RECORDED_LINES = readdirSync(folder)
  .filter((file) => file.endsWith('.gz'))
  .flatMap((file) =>
    gunzipSync(readFileSync(new URL(file, folder)))
      .toString()
      .trim()
      .split('\n'),
  );
