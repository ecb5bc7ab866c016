// The usual names of columns. Each list is in order of preference, and names in one entry are equally good.
import { withoutAccents } from './spelling.js';

const words = (text: string): string => text.trim().split(/\s+/).join('|');

/** The whole name, whatever its spacing and case. */
const whole = (names: string): RegExp => new RegExp(`^(?:${words(names)}):`);
/** One word of a longer name. */
const word = (names: string): RegExp => new RegExp(`:(?:.* )?(?:${words(names)})(?: |$)`);

const THINGS = `vehicle vessel ship boat taxi cab car truck bus bike aircraft drone animal bird individual tag collar
  device tracker unit asset user person driver player agent entity storm buoy platform`;

const NAMES = {
  longitude: [
    whole('longitude lon lng long longitud longitudine langengrad lange laenge laengengrad lengtegraad'),
    word('longitude lon lng long'),
  ],
  latitude: [whole('latitude lat latitud latitudine breitengrad breite breedtegraad'), word('latitude lat')],
  x: [whole('x'), whole('easting east utme rechtswert xcoord xcoordinate'), word('x easting')],
  y: [whole('y'), whole('northing north utmn hochwert ycoord ycoordinate'), word('y northing')],
  z: [whole('z')],
  time: [
    whole('timestamp datetime basedatetime zeitstempel horodatage fechahora'),
    whole('time t ts tst (?:time|timestamp|datetime)utc utc(?:time)? epoch unixtime'),
    whole('date datum fecha data zeit uhrzeit heure hora ora tijd'),
    word('timestamp datetime'),
    word('time ts epoch utc'),
    word('date start recorded'),
  ],
  id: [
    whole('(?:trajectory|traj|track)(?:id|no|number|fid) mfidref'),
    whole('(?:trip|journey|voyage|flight|ride|activity)(?:id|no|number)'),
    whole('mmsi icao24 individuallocalidentifier'),
    whole(`(?:${words(THINGS)})(?:id|no|number|localidentifier) uid`),
    whole(`trajectory trip ${THINGS}`),
    whole('id identifier'),
    whole(`imo imei vin ssvid icao sid tid ptt kennung (?:${words(THINGS)}|track)name`),
    whole('callsign plate registration flight'),
    /^(?!f?id:|(?:object|event|point|row|record|message|fix|trackseg|trackpoint|tracksegpoint)id:).*:.* id$/,
  ],
  segment: [whole('tracksegment tracksegid')],
  geometry: [
    whole('geometry geom thegeom wkt wkb polyline encodedpolyline'),
    word('geometry geom wkt polyline'),
    whole('position location coordinates latlo?ng? lo?ng?lat'),
  ],
  angle: [word('heading course cog bearing direction azimuth')],
};

export type Role = keyof typeof NAMES;

/** A name as `joined:in words`, in lower case and without a unit in brackets. */
function keyOf(name: string): string {
  const parts = withoutAccents(name.slice(0, 200))
    .replace(/(?<=\S\s*)[([].*[)\]]/, '')
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .match(/[\p{L}\d]+/gu);
  return `${parts?.join('') ?? ''}:${parts?.join(' ') ?? ''}`;
}

export const plainName = (name: string): string => keyOf(name).split(':')[0];

/** The positions of the names that suit a role best, among those allowed. */
export function bestNamed(
  names: readonly string[],
  role: Role,
  allowed: (index: number) => boolean = () => true,
): number[] {
  const keys = names.map(keyOf);
  for (const pattern of NAMES[role]) {
    const found = keys.flatMap((key, index) => (pattern.test(key) && allowed(index) ? [index] : []));
    if (found.length > 0) return found;
  }
  return [];
}

export const isNamed = (name: string, role: Role): boolean => bestNamed([name], role).length > 0;
