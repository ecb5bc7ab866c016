// What it costs to build a value, beside the first release, on data that asks different things of the normal form.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import * as current from 'tempoint';
import { seededRandom } from '../lib/data.mjs';
import { flags } from '../lib/flags.mjs';
import { checkAgreement, sink } from '../lib/measure.mjs';
import { releaseFolder } from '../lib/release.mjs';
import { geometricMean, table, times } from '../lib/report.mjs';

const released = await import(pathToFileURL(join(releaseFolder(), 'dist/index.js')));

/** A coordinate at each fix, in units of about a metre a second. */
const SHAPES = {
  rough: (random) => (_, last) => last + 20 * random() - 10,
  'waits half the time': (random) => (i, last) => (i & 16 ? last : last + 20 * random() - 10),
  'steady, rounded': (random) => (i) => Math.round((7.3 * i + 2 * random()) * 10) / 10,
  smooth: (random) => {
    const phase = 6 * random();
    return (i) => 30 * Math.sin(phase + i / 600) + i / 100;
  },
  straight: (random) => {
    const speed = 1 + random();
    return (i) => speed * i;
  },
};

function columnsOf(name, shape, size) {
  const random = seededRandom(7);
  const column = (offset, scale) => {
    const next = SHAPES[shape](random);
    let last = 0;
    return Float64Array.from({ length: size }, (_, i) => offset + scale * (last = next(i, last)));
  };
  const times = Float64Array.from({ length: size }, (_, i) => 1.7e12 + 1000 * i);
  if (name === 'TFloat') return { times, values: column(20, 1) };
  const scale = name === 'TGeogPoint' ? Math.min(1e-5, 1 / size) : 1;
  return { times, x: column(10, scale), y: column(50, scale) };
}

/** The least time of each call, in batches that take turns, so that the machine's changes of speed reach both. */
function race(calls, repeats) {
  const least = calls.map(() => Infinity);
  for (const end = performance.now() + flags.seconds * 3000; performance.now() < end || least[0] === Infinity;) {
    calls.forEach((call, k) => {
      const start = performance.now();
      for (let run = 0; run < repeats; run++) sink.last = call();
      least[k] = Math.min(least[k], ((performance.now() - start) * 1000) / repeats);
    });
  }
  return least;
}

const row = table('Building a value from columns', ['Data', 'Instants', 'Kept', 'µs', 'Release, µs', 'Time taken']);
const ratios = [];
for (const size of flags.sizes) {
  for (const name of ['TFloat', 'TGeomPoint', 'TGeogPoint']) {
    for (const shape of Object.keys(SHAPES)) {
      const columns = columnsOf(name, shape, size);
      const value = current[name].sequence(columns);
      const at = size >> 1;
      const fix = columns.values ? columns.values[at] : [columns.x[at], columns.y[at]];
      checkAgreement(`${name}, ${shape}`, value.valueAt(columns.times[at]), fix, 1e-6);
      const builds = [current, released].map((build) => () => build[name].sequence(columns));
      const [ours, theirs] = race(builds, Math.ceil(20_000 / size));
      ratios.push(ours / theirs);
      row(`${name}, ${shape}`, size, value.numInstants(), ours, theirs, times(ours / theirs));
    }
  }
}
row('Geometric mean', '', '', '', '', times(geometricMean(ratios)));
