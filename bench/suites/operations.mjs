// Every main operation at each size, beside MEOS when MEOS_PREFIX names one, and with --release beside that.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import * as tempoint from 'tempoint';
import { ratioChart } from '../lib/chart.mjs';
import { flags } from '../lib/flags.mjs';
import { checkAgreement, microseconds, timeRatio } from '../lib/measure.mjs';
import { columnsFor, digest, operationsFor } from '../lib/operations.mjs';
import { releaseFolder } from '../lib/release.mjs';
import { figure, geometricMean, table, times } from '../lib/report.mjs';
import { meosPeer } from '../meos/peer.mjs';

/** MEOS takes what lies within a millionth of a segment's end for the end itself, so a few crossings differ. */
const TOLERANCE = 1e-4;
const TARGET_SIZE = 10_000;

const peer = meosPeer();

for (const size of flags.sizes) {
  const columns = columnsFor(size);
  peer?.load(columns);
  const peerColumns = peer ? ['MEOS, µs', 'Times faster', ...(size === TARGET_SIZE ? ['Target'] : [])] : [];
  const row = table(`${figure(size)} instants`, ['Operation', 'tempoint, µs', ...peerColumns]);
  const ratios = [];
  const charted = [];
  for (const { id, name, target, prepare, read } of operationsFor(tempoint, columns)) {
    if (!flags.only.test(name)) continue;
    const call = prepare();
    const result = digest(read(call()));
    const ours = microseconds(call);
    const theirs = peer?.run(id);
    if (!theirs?.digest) {
      row(name, ours, theirs?.failure);
      continue;
    }
    checkAgreement(name, result, theirs.digest, TOLERANCE);
    const ratio = theirs.microseconds / ours;
    charted.push([name, ratio]);
    if (target) ratios.push(ratio);
    row(name, ours, theirs.microseconds, times(ratio), target && `${ratio < target ? 'missed ' : ''}${target}×`);
  }
  if (flags.chart && size === TARGET_SIZE) {
    writeFileSync(flags.chart, ratioChart(`Times faster than MEOS, at ${figure(size)} instants`, charted));
  }
  if (ratios.length > 0) row('Geometric mean, without the geodetic rows', null, null, times(geometricMean(ratios)));
}

if (flags.release) {
  const released = await import(pathToFileURL(join(releaseFolder(), 'dist/index.js')));
  // A copy of the module for each side keeps the engine from mixing what it learns of the two.
  const [ours, theirs] = await Promise.all(['ours', 'theirs'].map((side) => import(`../lib/operations.mjs?${side}`)));
  for (const size of flags.sizes) {
    const columns = columnsFor(size);
    const row = table(`${figure(size)} instants, beside the first release`, ['Operation', 'Time taken']);
    const others = theirs.operationsFor(released, columns);
    const ratios = ours.operationsFor(tempoint, columns).flatMap(({ name, target, prepare }, k) => {
      if (!flags.only.test(name)) return [];
      const ratio = timeRatio(prepare(), others[k].prepare());
      row(name, times(ratio));
      return target ? [ratio] : [];
    });
    row('Geometric mean, without the geodetic rows', times(geometricMean(ratios)));
  }
}
