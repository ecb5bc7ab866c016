// A short tour of the API, on any file of tracks: node examples/tour.mjs FILE
import { createReadStream } from 'node:fs';
import { tfloat } from 'tempoint';
import { readTracks } from 'tempoint/files';
import { findStops, Fleet } from 'tempoint/tracks';

const plain = (value) => (typeof value === 'number' ? Number(value.toFixed(5)) : Array.isArray(value) ? `[${value.map(plain).join(', ')}]` : value);

/** Prints the code of a function, and what it gives. */
async function show(step) {
  const code = String(step).replace(/^(async )?\(\) =>\s*/, '');
  console.log(`  ${code.padEnd(70)} // ${plain(await step()) ?? 'none'}`);
}

console.log('A value that changes over time\n');
console.log("  const fuel = tfloat('[80@2024-05-01 08:00, 20@2024-05-01 14:00]')");
const fuel = tfloat('[80@2024-05-01 08:00, 20@2024-05-01 14:00]');
await show(() => fuel.valueAt('2024-05-01 11:00'));
await show(() => fuel.derivative('hours').minValue());
await show(() => fuel.tLt(30).whenTrue().duration('minutes'));

const { tracks } = await readTracks(createReadStream(process.argv[2]));
const track = tracks.reduce((longest, next) => (next.path.length() > longest.path.length() ? next : longest));
const { path } = track;
const midway = new Date((path.startTimestamp().valueOf() + path.endTimestamp().valueOf()) / 2);

console.log(`\nA point that moves: the path of ${JSON.stringify(track.id)}, the longest track\n`);
await show(() => path.length('km'));
await show(() => path.valueAt(midway));
// A single fix has no speed.
if (path.interpolation === 'linear') {
  await show(() => path.speed('km/h')?.maxValue());
  await show(() => path.speed('km/h')?.tGt(20).whenTrue()?.duration('minutes'));
  await show(() => findStops(path, { diameter: 100, minDuration: '5 minutes' }).length);
  await show(() => path.douglasPeuckerSimplify(25).numInstants());
}

console.log('\nAll the tracks: const fleet = new Fleet(tracks)\n');
const fleet = new Fleet(tracks);
await show(() => fleet.positionsAt(midway).indices.length);
await show(() => JSON.stringify(fleet.nearest(track)[0]?.track.id));
await show(() => fleet.nearest(track)[0]?.distance);
