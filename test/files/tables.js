// Seeded tables in many styles, mostly regular and now and then not, and their results in a form that compares exactly.
import { seededRandom } from '../../bench/lib/data.mjs';

const two = (number) => String(number).padStart(2, '0');
const iso = (date) => date.toISOString();
const dmy = (date, mark) => [two(date.getUTCDate()), two(date.getUTCMonth() + 1), date.getUTCFullYear()].join(mark);
const mdy = (date) => `${date.getUTCMonth() + 1}/${date.getUTCDate()}/${date.getUTCFullYear()}`;
const clock = (date) => iso(date).slice(11, 19);
const twelveHours = (date) =>
  `${date.getUTCHours() % 12 || 12}${iso(date).slice(13, 19)} ${date.getUTCHours() < 12 ? 'AM' : 'pm'}`;

/** Each gives one cell or two. */
const TIME_STYLES = [
  (date) => [`${iso(date).slice(0, 19)}Z`],
  (date) => [iso(date)],
  (date) => [`${iso(date).slice(0, 10)} ${clock(date)}`],
  (date) => [`${iso(date).slice(0, 10)} ${clock(date)}`],
  (date, pick) => [`${iso(date).slice(0, 23)}${pick(['', '5', '0005', '0015', '00051', '999999', '1234567'])}`],
  (date, pick) => [`${iso(date).slice(0, 19)}${pick(['+00', '+02:00', '-0330', ' UTC', 'Z', ''])}`],
  (date) => [`${dmy(date, '/')} ${clock(date).slice(0, 5)}`],
  (date) => [`${mdy(date)} ${twelveHours(date)}`],
  (date) => [`${date.toUTCString().slice(5, 16).replaceAll(' ', '-').toUpperCase()} ${clock(date)}`],
  (date) => [dmy(date, '.'), clock(date)],
  (date) => [mdy(date), twelveHours(date)],
  (date) => [iso(date).slice(0, 10)],
  (date) => [`${Math.floor(date / 1000)}`],
  (date, pick) => [`${(date / 1000).toFixed(3)}${pick(['', '123', '4567'])}`],
  (date) => [`${+date}`],
  (date) => [`${+date}123`],
  (date) => [`${+date}123999`],
];

// prettier-ignore
const ODD_CELLS = [
  '', ' ', 'NA', 'NaN', 'null', '(2.5)', '-', '.', '-.5', '5.', '+1.5', '007', '0.50', '-0', '1e3', '1.5E-7', '1,234', '1.234', '1.2.3', '1-2',
  '9007199254740993', '1234567890123456', '0.1234567890123456789012', '181', '91', '200.5', '12 ', '\t3', '32.5 E', 'true', 'FALSE',
  'text', '"', '"a', 'a"b', '"a""b"', 'a""b', '""', '"1.5"', '"1" ', '" 2"', '"x\ny"', '"x,;y"', '"a"b"', '#', "'=1", 'e\u0301', '\u00a0',
  '24:00:00', '08:60:00', '2024-02-30 08:00:00', '2024-05-01 23:59:60', '2024-05-01 8:5', '2024-05-01T08', '2024-05-01 08:00:00+16',
  '2024-05-01 08:00:00.', '2024-05-01 13:00:00 PM', '2024-05-01 08:00:00 CET', '0001-01-01 00:00:00', '9999-12-31 23:59:59', '0',
];

/** The second and the third run through a change of the clocks in Oslo, and the fourth starts on days that read both ways. */
const STARTS = [Date.UTC(2024, 4, 20), Date.UTC(2024, 9, 26, 23), Date.UTC(2024, 2, 30, 23), Date.UTC(2024, 0, 12, 21)];

export function seededTable(seed, count, subject = 'fixes') {
  const random = seededRandom(seed);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const [separator, lineEnd] = [pick([',', ',', ';', '\t', '|']), pick(['\n', '\n', '\r\n', '\r'])];
  const mark = separator === ';' ? pick(['.', ',']) : '.';
  const [timeStyle, start, oddness] = [pick(TIME_STYLES), pick(STARTS), pick([0, 0.003, 0.02])];
  const dress = pick([(cell) => cell, (cell) => cell, (cell) => `"${cell}"`, (cell) => ` ${cell}`]);
  const decimals = pick([1, 3, 6, 13, undefined]);
  const number = (size) => {
    const value = size * (2 * random() - 1);
    return (decimals === undefined ? String(value) : value.toFixed(decimals)).replace('.', mark);
  };
  const ids = pick([
    ['1', '2', '30'],
    ['Åse', 'é', 'a b'],
    ['a very long name of a ship: 1', 'a very long name of a ship: 2'],
  ]);
  const optional = Object.entries({
    id: () => pick(ids),
    depth: () => pick([number(1e4), number(1e-3), number(5), '', 'NA']),
    count: () => `${Math.floor(random() * 100)}`,
    door: () => pick(['true', 'false']),
    status: () => pick(['moored', 'under way', '', '7']),
    z: () => number(100),
    late: (row) => (row > count / 2 ? pick(['1', '2']) : ''),
  }).filter(() => random() < 0.6);
  const needed = subject === 'fixes' ? { lon: () => number(179), lat: () => number(80) } : { level: () => number(9) };
  const columns = [...optional, ...Object.entries(needed)]
    .map((column) => [random(), ...column])
    .sort(([a], [b]) => a - b);

  const timeNames = timeStyle(new Date(start), pick).length === 1 ? ['time'] : ['date', 'time'];
  const timeAt = Math.floor(random() * columns.length);
  const rowOf = (times, cells) => cells.toSpliced(timeAt, 0, ...times);
  const header = rowOf(
    timeNames,
    columns.map(([, name]) => name),
  ).join(separator);
  let time = start;
  const lines = Array.from({ length: count }, (_, row) => {
    const times = timeStyle(new Date((time += Math.floor(random() * 240_000) - 10_000)), pick);
    const cells = rowOf(
      times,
      columns.map(([, , cell]) => cell(row)),
    );
    const line = cells.map((cell) => (random() < oddness ? pick(ODD_CELLS) : dress(cell))).join(separator);
    if (random() >= 2 * oddness) return line;
    return pick(['', header, `# ${line}`, line.slice(0, 20), line + separator, `${line}${separator}x`]);
  });
  const text = [header, ...lines].join(lineEnd) + pick(['', lineEnd]);
  const options = {
    ...(random() < 0.5 && { zone: 'Europe/Oslo' }),
    ...(random() < 0.2 && subject === 'fixes' && { measures: [], properties: [] }),
  };
  return { bytes: Buffer.from(text, pick(['utf8', 'utf8', 'latin1'])), options };
}

const hexOf = (value) => Buffer.from(value.toBuffer()).toString('hex');

export const exactTrack = ({ path, measures, ...rest }) => ({
  ...rest,
  path: hexOf(path),
  measures: Object.entries(measures).map(([name, measure]) => [name, hexOf(measure)]),
});

export const exactSeries = ({ values, ...rest }) => ({ ...rest, values: hexOf(values) });

/** What a read gives, to the bit, or the message with which it is refused. */
export async function exactly(reading) {
  try {
    const { tracks, series, ...account } = await reading;
    return { ...account, values: tracks?.map(exactTrack) ?? series.map(exactSeries) };
  } catch (error) {
    if (error.name !== 'TempointError' || error.code === 'INTERNAL') throw error;
    return { refused: error.message };
  }
}
