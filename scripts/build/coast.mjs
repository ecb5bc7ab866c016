// Packs Natural Earth's land at 1:10,000,000 for `tempoint view`. src/viewer/land.ts reads it, and tells the format.
import { copyFileSync, existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { brotliCompressSync, constants } from 'node:zlib';
import { feature } from 'topojson-client';
import { hashOf } from './freshness.mjs';

export const COAST_SOURCE = 'node_modules/world-atlas/land-10m.json';

function pack() {
  const topology = JSON.parse(readFileSync(COAST_SOURCE, 'utf8'));
  // Without its transform, the topology gives the whole numbers of its grid.
  const onGrid = { ...topology, transform: { scale: [1, 1], translate: [0, 0] } };
  const rings = feature(onGrid, topology.objects.land).features.flatMap(({ geometry }) => geometry.coordinates.flat());
  const { scale, translate } = topology.transform;
  const bytes = [...new Uint8Array(Float64Array.of(...scale, ...translate).buffer)];
  const write = (number) => {
    let rest = number < 0 ? -2 * number - 1 : 2 * number;
    for (; rest > 127; rest >>= 7) bytes.push(128 | (rest & 127));
    bytes.push(rest);
  };
  let last = [0, 0];
  for (const ring of rings) {
    write(ring.length - 1);
    for (const point of ring.slice(1)) {
      for (const axis of [0, 1]) write(point[axis] - last[axis]);
      last = point;
    }
  }
  return brotliCompressSync(Uint8Array.from(bytes), { params: { [constants.BROTLI_PARAM_QUALITY]: 10 } });
}

/** Packing is slow, so the result is kept by its sources. */
export function writeCoast(file) {
  const folder = 'node_modules/.cache/tempoint';
  const kept = `${folder}/coast-${hashOf(COAST_SOURCE, 'scripts/build/coast.mjs')}`;
  if (!existsSync(kept)) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(`${kept}.${process.pid}`, pack());
    renameSync(`${kept}.${process.pid}`, kept);
  }
  copyFileSync(kept, file);
}
