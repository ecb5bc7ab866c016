// What is known of particular products, where their files do not show it. All else is found by general rules.
import { plainName } from '../cells/names.js';

export interface Product {
  name: string;
  /** It is known by these columns, by their plain names, or by the start of its first line. */
  columns?: string[];
  title?: string;
  /** For a file without a header: its columns, and the last line of its preamble. */
  layout?: { names: string[]; headerLine: number };
  /** For JSON whose records are arrays: the member that holds them, and the name of each item. */
  rows?: { member: string; names: string[] };
  dateOrder?: 'dmy' | 'mdy' | 'ymd';
  /** A column whose name suggests an id, though it is none. */
  notAnId?: string;
}

const list = (names: string): string[] => names.split(' ');

export const PRODUCTS: readonly Product[] = [
  {
    name: 'GeoLife',
    title: 'Geolife trajectory',
    layout: { names: list('latitude longitude zero altitude days date time'), headerLine: 6 },
  },
  { name: 'Danish Maritime Authority AIS', columns: list('timestamp typeofmobile mmsi'), dateOrder: 'dmy' },
  // TAG is the sort of point.
  { name: 'Columbus', columns: list('index tag date time latitudens longitudeew'), dateOrder: 'ymd', notAnId: 'TAG' },
  { name: 'Loggers like Columbus', columns: list('index tag'), notAnId: 'TAG' },
  {
    name: 'OpenSky track',
    columns: list('icao24 starttime endtime path'),
    rows: { member: 'path', names: list('time latitude longitude baro_altitude true_track on_ground') },
  },
  {
    name: 'OpenSky states',
    columns: list('time states'),
    rows: {
      member: 'states',
      names: list(
        'icao24 callsign origin_country time_position last_contact longitude latitude baro_altitude on_ground velocity ' +
          'true_track vertical_rate sensors geo_altitude squawk spi position_source',
      ),
    },
  },
];

export function productOf(names: readonly string[]): Product | undefined {
  const plain = new Set(names.map(plainName));
  return PRODUCTS.find(({ columns }) => columns?.every((name) => plain.has(name)));
}
