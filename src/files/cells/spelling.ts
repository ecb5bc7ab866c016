// Rewrites the many spellings of a date and time into the one that `TimeReader` scans.
import { inAscii } from './numbers.js';

/** The starts of the months' names in English, then German, French, Spanish, Italian, Portuguese and Dutch. */
const MONTHS = [
  /^(?:jan|ene|gen)/,
  /^(?:feb|fev)/,
  /^(?:mar|mrz|mrt|maa)/,
  /^(?:apr|avr|abr)/,
  /^(?:may|mai|mag|mei)/,
  /^(?:jun|juin|giu)/,
  /^(?:jul|juil|lug)/,
  /^(?:aug|aou|ago)/,
  /^(?:sep|set)/,
  /^(?:oct|okt|ott|out)/,
  /^nov/,
  /^(?:dec|dez|dic)/,
];

const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;
const CLOCK = /(?:^|[T _]|, ?| at )(\d{1,2})(?::(\d\d?)(?::(\d\d?)([.,:]\d+)?)?|(?= ?[ap]\.?m))(?: ?([ap])\.?m\.?)?/i;
const COMPACT = /^(\d{4})(\d\d)(\d\d)(?:[T _-]?(\d\d):?(?:(\d\d):?(\d\d(?:\.\d+)?)?)?)? ?(Z|[+-]\d\d:?(?:\d\d)?)?$/i;

export const withoutAccents = (text: string): string => text.normalize('NFKD').replace(/\p{M}/gu, '');

/** Two-digit years run from 1969 to 2068, as in POSIX. */
export const fullYear = (year: number): number => year + (year < 69 ? 2000 : 1900);

function respellDate(text: string): string | null {
  if (/^\d+[-/.]\d+[-/.]\d+$/.test(text)) return text;
  const words = withoutAccents(text.toLowerCase())
    .replace(/(\d)(?:st|nd|rd|th)\b| (?:of|de) /g, '$1 ')
    .match(/\d+|[a-z]+/g);
  if (words?.length !== 3) return null;
  const numbers = words.filter((word) => /\d/.test(word));
  if (numbers.length === 3) return numbers.join('-');
  const month = MONTHS.findIndex((start) => words.some((word) => start.test(word))) + 1;
  if (month === 0 || numbers.length !== 2) return null;
  const [year, day] = numbers[0].length === 4 ? numbers : numbers.reverse();
  return `${year.length === 2 ? fullYear(Number(year)) : year}-${month}-${day}`;
}

/** The seconds stay out unless they are written, so that a fraction of an hour or a minute is not taken for theirs. */
const withColons = (_: string, date: string, hour: string, minute = '00', second?: string): string =>
  `${date}${hour}:${minute}${second ? `:${second}` : ''}`;

/** A year and its day, such as 2024-122, maybe with a fraction of that day. */
function fromDayOfYear(written: string, year: string, day: string, fraction?: string): string {
  const date = new Date(Date.UTC(Number(year), 0, Number(day)) + Math.round(Number(fraction ?? 0) * 86_400_000));
  return date.getUTCFullYear() === Number(year) ? date.toISOString().slice(0, fraction ? -1 : 10) : written;
}

/** The date as three numbers, a 24-hour time of day, and whatever names the zone. */
export function respell(written: string): { dateAndTime: string; zone: string } | null {
  if (written.length > 100) return null;
  const text = inAscii(written)
    .replace(/\s+/g, ' ')
    .replace(/^'|^="(.*)"$/, '$1')
    .replace(/ ?(?:\([^()]*\)|\[[^[\]]*\])$/, (name, at: number, all: string) =>
      /[+-]\d\d:?\d\d$|Z$/.test(all.slice(0, at)) ? '' : name,
    )
    .replace(/([ T]\d\d?)[.-](\d\d)[.-](\d\d)(?!\d)/, '$1:$2:$3')
    .replace(/^(\d{4}):(\d\d):(\d\d) /, '$1-$2-$3 ')
    .replace(/^(\d{4}-\d\d?-\d\d?T)(\d\d)(?:(\d\d)(\d\d)?)?(?![\d:]|\.\d\d?\.)/i, withColons)
    .replace(/^(\d{4})[-/]?(\d{3})(?:(\.\d+)$|(?=$|[T ]))/, fromDayOfYear)
    .replace(WEEKDAY, '');
  const compact = COMPACT.exec(text);
  if (compact) {
    const [, year, month, day, hour = '0', minute = '0', second = '0', zone = ''] = compact;
    return { dateAndTime: `${year}-${month}-${day} ${hour}:${minute}:${second}`, zone };
  }
  const clock = CLOCK.exec(text);
  let dateText = text.slice(0, clock?.index);
  let zone = clock ? text.slice(clock.index + clock[0].length).trim() : '';
  // The date may follow the time, or only its year may, as C's asctime has it.
  if (dateText === '') [dateText, zone] = [zone, ''];
  else if (/(?:^| )\d{4}$/.test(zone)) [dateText, zone] = [`${dateText} ${zone.slice(-4)}`, zone.slice(0, -4).trim()];
  const date = respellDate(dateText);
  if (date === null) return null;
  const [, hours = '0', minute = '0', second = '0', fraction = '', half] = clock ?? [];
  if (half && Number(hours) > 12) return null;
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : hours;
  return {
    dateAndTime: `${date} ${hour}:${minute}:${second}${fraction.replace(/^./, '.')}`,
    zone: zone
      .replace(/^(?:UTC|GMT) ?(?=[+-])/i, '')
      .replace(/^(?:UTC|GMT|UT)$|(?<=[+-]0000) UTC$/i, (name) => (name[0] === ' ' ? '' : 'Z')),
  };
}

/** A number short enough to be a time of day, or a part of one. */
export const isDigits = (text: string): boolean => /^\d{1,6}(?:\.\d+)?$/.test(text);

export const isTimeOfDay = (text: string): boolean =>
  /^\d{1,2}:\d\d?(?::\d\d?(?:[.,]\d+)?)?\s?(?:[ap]\.?m\.?)?\s?(?:Z|UTC|GMT|[+-][\d:]+)?$/i.test(text);

/** What a cell holds, by its form alone. */
export function dateKind(text: string): 'date' | 'midnight' | 'datetime' | null {
  if (/^[\d.,+-]*$/.test(text) && !/^\d+([-.])\d+\1\d+$/.test(text)) return null;
  const spelled = respell(text);
  if (spelled === null || !/^(?:\d{4}\D\d\d?\D\d\d?|\d\d?\D\d\d?\D(?:\d\d){1,2}) /.test(spelled.dateAndTime))
    return null;
  if (!/ 0+:0+:0+(?:\.0+)?$/.test(spelled.dateAndTime)) return 'datetime';
  return /:|T0/.test(text) ? 'midnight' : 'date';
}
