// Prints the host's settings, and then one result a line: whatever touches zones, calendars, case, order or digits.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import * as t from '../../dist/index.js';
import { readTracks, writeTracks } from '../../dist/files.js';
import { RECORDED_LINES } from '../support/recorded.js';

const { timeZone, locale } = new Intl.DateTimeFormat().resolvedOptions();
console.log(timeZone, locale.slice(0, 2));

const show = (value) => console.log(JSON.stringify(value));
const cli = (args, input) =>
  console.log(
    execFileSync(process.execPath, [fileURLToPath(new URL('../../dist/cli.js', import.meta.url)), ...args], {
      input,
      stdio: 'pipe',
      maxBuffer: 2 ** 26,
    }).toString(),
  );

const zone = 'Europe/Oslo';
const fuel = t.tfloat('[1234.5@2024-03-30 02:30, 0.25@2024-10-27 02:30]', { zone });
show([fuel, fuel.asText({ zone }), fuel.asMFJSON(), fuel.shiftTime('1 month 1 day', { zone })]);
show([fuel.timeSplit('1 month', { zone }), t.bins(fuel.timeSpan(), '5 weeks', { zone })]);
show(['2024-05-01', 'Wed, 1 May 2024 8:00 pm CEST', '0001-01-01 12:00', new Date(0)].map((time) => t.timestamp(time)));
const text = t.ttext('{"istanbul İI"@2024-05-01, "Zürich"@2024-05-02, "ärm"@2024-05-03}');
show([text.upper(), text.lower(), text.initcap(), text.distinctValues()]);

const csv =
  'ID,TIME,LON,LAT\nI,20 Mar 2024 8:00 PM,10.5,59.5\nI,21 Apr 2024 8:00 AM,30.5,59.75\nä,20 Mar 2024 8:00 PM,1,2\n';
for (const options of [{}, { zone }, { timeFormat: 'd MMM yyyy h:mm a' }]) {
  const { tracks } = await readTracks(csv, options);
  for (const format of ['csv', 'gpx', 'geojson', 'mfjson']) show(writeTracks(tracks, format));
}
cli(['summary'], csv);

const lines = RECORDED_LINES;
cli(['call'], lines.filter((_, k) => k % 20 === 0).join('\n'));
