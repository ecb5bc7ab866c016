// Reading a large CSV file into tracks, beside udsv's bare pass over it. Each side gets a process, for its peak memory.
import { execFileSync } from 'node:child_process';
import { closeSync, createReadStream, mkdtempSync, openSync, rmSync, statSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readTracks } from 'tempoint/files';
import { inferSchema, initParser } from 'udsv';
import { seededRandom, START } from '../lib/data.mjs';
import { checkAgreement } from '../lib/measure.mjs';
import { table, times } from '../lib/report.mjs';

const TRACKS = 10_000;
const FIXES = 10_000_000;

const SIDES = {
  async udsv(file) {
    let rows = 0;
    let parser;
    for await (const text of createReadStream(file, { encoding: 'utf8', highWaterMark: 2 ** 18 })) {
      parser ??= initParser(inferSchema(text));
      parser.chunk(text, parser.stringArrs, () => void rows++);
    }
    parser.end();
    return rows;
  },
  async tempoint(file) {
    const { tracks } = await readTracks(createReadStream(file, { highWaterMark: 2 ** 18 }));
    return tracks.reduce((fixes, { path }) => fixes + path.numInstants(), 0);
  },
};

/** In time order, as a feed is logged, so that each row belongs to another track than the last. */
function writeFeed(file) {
  const random = seededRandom(1);
  const ships = Array.from({ length: TRACKS }, (_, k) => ({ id: 219_000_000 + 37 * k, x: 10e6 + k * 100, y: 55e6 }));
  const degrees = (millionths) => String(millionths).replace(/^\d\d/, '$&.');
  const descriptor = openSync(file, 'w');
  writeSync(descriptor, 'mmsi,timestamp,longitude,latitude\n');
  for (let step = 0; step < FIXES / TRACKS; step++) {
    const stamps = Array.from({ length: 60 }, (_, second) =>
      new Date(START + (step * 60 + second) * 1000).toISOString().replace('.000', ''),
    );
    const rows = ships.map((ship, k) => {
      ship.x += Math.floor(random() * 1000);
      ship.y += Math.floor(random() * 1000) - 500;
      return `${ship.id},${stamps[Math.floor((k * 60) / TRACKS)]},${degrees(ship.x)},${degrees(ship.y)}\n`;
    });
    writeSync(descriptor, rows.join(''));
  }
  closeSync(descriptor);
}

async function measure(side, file) {
  const start = performance.now();
  const fixes = await SIDES[side](file);
  const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
  return {
    fixes,
    seconds: (performance.now() - start) / 1000,
    cpu: (userCPUTime + systemCPUTime) / 1e6,
    megabytes: (maxRSS * 1024) / 1e6,
  };
}

function compare(file) {
  writeFeed(file);
  const run = (side) =>
    JSON.parse(
      execFileSync(process.execPath, [fileURLToPath(import.meta.url)], {
        env: { ...process.env, CSV_SIDE: side, CSV_FILE: file },
      }),
    );
  const [theirs, ours] = [run('udsv'), run('tempoint')];
  checkAgreement('the number of fixes', [ours.fixes, theirs.fixes], [FIXES, FIXES]);
  const title = `A CSV file of ${FIXES / 1e6} million fixes in ${TRACKS} tracks (${Math.round(statSync(file).size / 1e6)} MB)`;
  const print = table(title, ['Reader', 'Seconds', 'Against udsv', 'CPU seconds', 'Against udsv', 'Peak MB']);
  print('udsv, rows of strings, none kept', theirs.seconds, undefined, theirs.cpu, undefined, theirs.megabytes);
  print(
    'readTracks',
    ours.seconds,
    times(ours.seconds / theirs.seconds),
    ours.cpu,
    times(ours.cpu / theirs.cpu),
    ours.megabytes,
  );
  print('Target, at most', undefined, times(2.5), undefined, undefined, (80 * FIXES) / 1e6 + 200);
}

if (process.env.CSV_SIDE) console.log(JSON.stringify(await measure(process.env.CSV_SIDE, process.env.CSV_FILE)));
else {
  const folder = mkdtempSync(join(tmpdir(), 'tempoint-'));
  try {
    compare(join(folder, 'feed.csv'));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
