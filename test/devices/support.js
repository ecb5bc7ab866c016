// Small files of each format, all of the same three fixes.
import { strToU8, zipSync } from 'fflate';
import { readTracks } from '../../src/files/index.js';
import { lines } from '../files/support.js';

export const TIMES = ['2024-04-15T08:00:00Z', '2024-04-15T08:01:00Z', '2024-04-15T08:02:00Z'];
export const PLACES = [
  [4.125, 50.125],
  [4.25, 50.25],
  [4.5, 50.375],
];
export const FIXES = TIMES.map((time, i) => [time, ...PLACES[i]]);

/** A path as rows of a time, a longitude and a latitude. */
export const fixesOf = ({ path }) =>
  path
    .instants()
    .map(({ timestamp, value }) => [
      timestamp.toJSON().replace('.000Z', 'Z'),
      ...value.map((degrees) => Number(degrees.toFixed(6))),
    ]);

export const valuesOf = (measure) => measure.instants().map(({ value }) => value);

export const fixesIn = async (input, options) => (await readTracks(input, options)).tracks.flatMap(fixesOf);

export const idsIn = async (input, options) => (await readTracks(input, options)).tracks.map(({ id }) => id);

export const notesIn = async (input, options) => (await readTracks(input, options)).notes.join('\n');

export const zipOf = (files, options) =>
  zipSync(
    Object.fromEntries(
      Object.entries(files).map(([name, content]) => [name, typeof content === 'string' ? strToU8(content) : content]),
    ),
    { mtime: '2024-04-15', ...options },
  );

export const CSV = lines('id,time,lon,lat', ...FIXES.map((fix) => `a,${fix}`));

export function sentence(body) {
  const sum = [...body].reduce((bits, letter) => bits ^ letter.charCodeAt(0), 0);
  return `$${body}*${sum.toString(16).padStart(2, '0').toUpperCase()}`;
}

const MINUTES = ['5007.500,N,00407.500,E', '5015.000,N,00415.000,E', '5022.500,N,00430.000,E'];
export const gga = (clock, place = 0) => sentence(`GPGGA,${clock},${MINUTES[place]},1,08,0.9,${100 + place},M,47,M,,`);
export const rmc = (clock, date, place = 0) => sentence(`GPRMC,${clock},A,${MINUTES[place]},10,350,${date},,`);
export const NMEA = lines(...[0, 1, 2].flatMap((i) => [gga(`080${i}00`, i), rmc(`080${i}00`, '150424', i)]));

export const IGC = lines(
  'AXXX001',
  'HFDTEDATE:150424,01',
  'HFPLTPILOTINCHARGE:A. Pilot',
  'HFGIDGLIDERID:D-0001',
  'I013638ENL',
  'B0800005007500N00407500EA0100001100010',
  'B0801005015000N00415000EA0120001300020',
  'B0802005022500N00430000EA-001000005030',
);

export const PLT = lines(
  ...['OziExplorer Track Point File Version 2.1', 'WGS 84', 'Altitude is in Feet', 'Reserved 3', '0,2,255,x', '3'],
  ...FIXES.map(([, x, y], i) => `${y},${x},0,100,${(45397 + (480 + i) / 1440).toFixed(7)},,`),
);

const trackpoint = ([time, x, y], i) => `<Trackpoint><Time>${time}</Time>
<Position><LatitudeDegrees>${y}</LatitudeDegrees><LongitudeDegrees>${x}</LongitudeDegrees></Position>
<HeartRateBpm><Value>${90 + i}</Value></HeartRateBpm><Extensions><n:TPX><n:Watts>${200 + i}</n:Watts></n:TPX></Extensions>
</Trackpoint>`;
export const TCX = `<?xml version="1.0"?><TrainingCenterDatabase><Activities><Activity Sport="Biking"><Id>ride</Id>
${FIXES.map((fix, i) => `<Lap><Track>${trackpoint(fix, i)}</Track></Lap>`).join('')}
<Creator><Name>A watch</Name></Creator></Activity></Activities></TrainingCenterDatabase>`;

export const gxTrack = (fixes, readings = fixes.map((_, i) => 90 + i)) => `<gx:Track>
${fixes.map(([time]) => `<when>${time}</when>`).join('')}
${fixes.map(([, x, y]) => `<gx:coord>${x} ${y} 12</gx:coord>`).join('')}
<ExtendedData><SchemaData><gx:SimpleArrayData name="heartrate">
${readings.map((value) => `<gx:value>${value}</gx:value>`).join('')}
</gx:SimpleArrayData></SchemaData></ExtendedData></gx:Track>`;
export const kmlOf = (content) => `<?xml version="1.0"?><kml><Document>${content}</Document></kml>`;
export const KML = kmlOf(`<Placemark><name>walk</name>${gxTrack(FIXES)}</Placemark>`);

export function withFitChecksum(bytes) {
  let sum = 0;
  for (const byte of bytes) {
    sum ^= byte;
    for (let bit = 0; bit < 8; bit++) sum = sum & 1 ? (sum >>> 1) ^ 0xa001 : sum >>> 1;
  }
  return Buffer.concat([bytes, Buffer.from([sum & 0xff, sum >>> 8])]);
}

const int32 = (value) => [...new Uint8Array(Int32Array.of(value).buffer)];
const fitTime = (time) => int32((Date.parse(time) - Date.UTC(1989, 11, 31)) / 1000);
const semicircles = (degrees) => int32(degrees === undefined ? 0x7fffffff : Math.round((degrees * 2 ** 31) / 180));

/** Records with a heart rate and power, and timer events as a time and whether it starts. */
export function fitOf(fixes, events = []) {
  const data = [
    [0x40, 0, 0, 20, 0, 5, 253, 4, 0x86, 0, 4, 0x85, 1, 4, 0x85, 3, 1, 2, 7, 2, 0x84],
    fixes.map(([time, x, y], i) => [0, fitTime(time), semicircles(y), semicircles(x), 90 + i, 200 + i, 0]),
    [0x41, 0, 0, 21, 0, 3, 253, 4, 0x86, 0, 1, 0, 1, 1, 0],
    events.map(([time, starts]) => [1, fitTime(time), 0, starts ? 0 : 4]),
  ].flat(3);
  return withFitChecksum(Buffer.from([12, 0x10, 0, 0, ...int32(data.length), ...Buffer.from('.FIT'), ...data]));
}

const STYLES = ['General', 'yyyy\\-mm\\-dd\\ hh:mm:ss', 'd/m/yy', 'h:mm:ss AM/PM', '0.0 &quot;days&quot;'];
/** A number with one of the styles above. */
export const styled = (number, style) => ({ number, style });
export const serialOf = (time) => Date.parse(time) / 86_400_000 + 25_569;

/** The parts of a workbook, from the rows of each sheet. */
export function workbookParts(sheets, settings = '') {
  const texts = [];
  const cell = (value, column, row) => {
    const place = `r="${String.fromCharCode(65 + column)}${row}"`;
    if (value === null) return '';
    if (typeof value === 'string') return `<c ${place} t="s"><v>${texts.push(value) - 1}</v></c>`;
    if (typeof value === 'boolean') return `<c ${place} t="b"><v>${+value}</v></c>`;
    return `<c ${place} s="${value.style ?? 0}"><v>${value.number ?? value}</v></c>`;
  };
  const row = (cells, i) =>
    cells.length > 0 ? `<row r="${i + 1}">${cells.map((it, k) => cell(it, k, i + 1)).join('')}</row>` : '';
  const names = Object.keys(sheets);
  const relation = (id, type, target) => `<Relationship Id="${id}" Type="x/${type}" Target="${target}"/>`;
  return {
    ...Object.fromEntries(
      names.map((name, i) => [
        `xl/worksheets/s${i}.xml`,
        `<worksheet><sheetData>${sheets[name].map(row).join('')}</sheetData></worksheet>`,
      ]),
    ),
    'xl/workbook.xml': `<workbook>${settings}<sheets>${names.map((name, i) => `<sheet name="${name}" r:id="r${i}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, i) => relation(`r${i}`, 'worksheet', `worksheets/s${i}.xml`)).join('')}
${relation('t', 'sharedStrings', '/xl/texts.xml')}${relation('s', 'styles', 'styles.xml')}</Relationships>`,
    'xl/texts.xml': `<sst>${texts.map((text) => `<si><r><t>${text}</t></r><rPh><t>x</t></rPh></si>`).join('')}</sst>`,
    'xl/styles.xml': `<styleSheet><numFmts>${STYLES.map((code, i) => `<numFmt numFmtId="${164 + i}" formatCode="${code}"/>`).join('')}</numFmts>
<cellXfs>${STYLES.map((_, i) => `<xf numFmtId="${164 + i}"/>`).join('')}</cellXfs></styleSheet>`,
  };
}

export const SHEET = [
  ['id', 'time', 'lon', 'lat'],
  ...FIXES.map(([time, x, y]) => ['a', styled(serialOf(time), 1), x, y]),
];

const e7 = ([x, y]) => ({ latitudeE7: y * 1e7, longitudeE7: x * 1e7 });
const [START, MIDDLE, END] = PLACES;
export const HISTORIES = {
  Android: {
    semanticSegments: [
      {
        startTime: TIMES[0],
        endTime: TIMES[2],
        activity: {
          start: { latLng: '50.125°, 4.125°' },
          end: { latLng: '50.375°, 4.5°' },
          topCandidate: { type: 'IN_BUS' },
        },
      },
    ],
    rawSignals: [{ wifiScan: {} }, { position: { LatLng: '50.25°, 4.25°', timestamp: TIMES[1], accuracyMeters: 9 } }],
  },
  iOS: [
    {
      endTime: TIMES[2],
      startTime: TIMES[0],
      activity: { start: 'geo:50.1,4.1', end: 'geo:50.375,4.5', topCandidate: { type: 'in bus' } },
    },
    {
      endTime: TIMES[2],
      startTime: '2024-04-15T10:00:00.000+02:00',
      timelinePath: [START, MIDDLE].map(([x, y], i) => ({
        point: `geo:${y},${x}`,
        durationMinutesOffsetFromStartTime: `${i}`,
      })),
    },
  ],
  Takeout: {
    timelineObjects: [
      {
        activitySegment: {
          startLocation: e7(START),
          endLocation: e7(END),
          activityType: 'IN_BUS',
          duration: { startTimestampMs: `${Date.parse(TIMES[0])}`, endTimestampMs: `${Date.parse(TIMES[2])}` },
          simplifiedRawPath: {
            points: [{ latE7: 502500000, lngE7: 42500000, timestampMs: `${Date.parse(TIMES[1])}` }],
          },
        },
      },
    ],
  },
};
