// The usual names of columns. Each list is in order of preference, and names in one entry are equally good.
import { isAngleName, keyOfName } from '../../formats/column-names.js';

const words = (text: string): string => text.trim().split(/\s+/).join('|');

/** The whole name, whatever its spacing and case. */
const whole = (names: string): RegExp => new RegExp(`^(?:${words(names)}):`);
/** One word of a longer name. */
const word = (names: string): RegExp => new RegExp(`:(?:.* )?(?:${words(names)})(?: |$)`);
/** Such as `gpslat`, `latdd` or `Lat1`. */
const glued = (names: string, ending: string): RegExp =>
  whole(`(?:gps|gnss|pos|loc|dec|dd|geo)?(?:${words(names)})(?:s|dd|deg|dec|wgs(?:84)?)?${ending}`);

/** What moves, as against the device on it or the person at its wheel. */
const MOVERS = 'vehicle vessel ship boat taxi cab car truck bus bike aircraft drone animal bird individual';
const THINGS = `${MOVERS} tag collar device tracker unit asset user person driver player agent entity storm buoy platform`;
const OTHER_THINGS = `instrument object transmitter messenger logger deploy deployment serial drifter float glider iceberg cyclone hurricane
  train tram van lorry tractor trailer plane scooter robot rider runner athlete courier participant subject
  fish whale shark turtle seal wolf bear deer elk cow sheep dog fahrzeug schiff vehicule vehiculo veiculo`;
const ID = '(?:id|no|nr|num|number|code|name|serial(?:no|number)?|sn)';
const SOME_ID =
  /^(?!f?id:|(?:object|event|point|row|record|message|fix|trackseg|trackpoint|tracksegpoint)id:).*:.* id$/;
/** These make an id only where the values look like one. */
const POSSIBLE_ID = whole(`(?:${words(OTHER_THINGS)})${ID}? (?:${words(THINGS)})(?:${ID}|tag|ref|label|uuid) parentid
  id(?:${words(THINGS)}|${words(OTHER_THINGS)})
  (?:band|ring)(?:id|no|number|nummer)? ind indid hex hexident icao(?:hex|address) tail(?:no|num|number) (?:licen[cs]e|number)plate
  kennzeichen matricula deveui esn wmo(?:id)? argos(?:id|no)? pttid`);

const NAMES = {
  longitude: [
    whole('longitude lon lng long longitud longitudine langengrad lange laenge laengengrad lengtegraad'),
    word('longitude lon lng long'),
    glued('longitude lon lng long lengdegrad долгота 经度 経度', '1?'),
    word('(?:longitude|lon|lng|long)1'),
  ],
  latitude: [
    whole('latitude lat latitud latitudine breitengrad breite breedtegraad'),
    word('latitude lat'),
    glued('latitude lat breddegrad широта 纬度 緯度', '1?'),
    word('(?:latitude|lat)1'),
  ],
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
    /^(?:gmt|время|дата|时间|時間|日時|.*(?:time|timestamp|date)(?:utc|gmt|local)?):|: ?.* at$/,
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
    POSSIBLE_ID,
    SOME_ID,
  ],
  segment: [whole('tracksegment tracksegid')],
  geometry: [
    whole('geometry geom thegeom wkt wkb polyline encodedpolyline'),
    word('geometry geom wkt polyline'),
    whole('position location coordinates latlo?ng? lo?ng?lat'),
  ],
  angle: [{ test: (_key: string, name: string) => isAngleName(name) }],

  // The rest settle a choice between columns.
  possibleId: [POSSIBLE_ID],
  someId: [SOME_ID],
  mover: [new RegExp(`^(?:${words(MOVERS)})`)],
  /** The time at which a fix was taken. */
  fixTime: [/^(?!(?:first|start))(?:.*:.*\b(?:fix|position|loc|location)\b|fix)/, /^(?:gps|gnss)|[: ](?:gps|gnss) /],
  /** A time at which it was passed on, or that is only planned. */
  otherTime: [
    /rece?i?v|recept|upload|server|insert|creat|ingest|import|download|sync|process|modifi|deliver|stored|saved|transmi|schedul|planned|estimat|expected|predict|arriv|depart|expir|^msg|^scts/,
    word('eta etd sent rx db init message'),
  ],
  /** A place that is not the fix's. */
  otherPlace: [
    word('home init origin dest destination target waypoint wp ref reference err error acc accuracy sd std'),
  ],
} satisfies Record<string, { test(key: string, name: string): boolean }[]>;

export type Role = keyof typeof NAMES;

const KEYS = new Map<string, string>();

/** Remembered, since the records of a JSON file repeat their names. */
function keyOf(name: string): string {
  let key = KEYS.get(name);
  if (key === undefined) {
    if (KEYS.size === 4096) KEYS.clear();
    key = keyOfName(name);
    if (name.length <= 200) KEYS.set(name, key);
  }
  return key;
}

export const plainName = (name: string): string => keyOf(name).split(':')[0];

/** How well a name suits a role: 0 is best, and Infinity not at all. */
export function rankOf(name: string, role: Role): number {
  const key = keyOf(name);
  const rank = NAMES[role].findIndex((pattern) => pattern.test(key, name));
  // A member of an inner object, as in `data.vehicle_id`, counts by its own name if that says whose id it is.
  const inner = role === 'id' ? name.slice(name.indexOf('.', name.length - 100) + 1) : name;
  const isSpecific = inner !== name && /[a-z]{3}[ ._-]?id$|(?:mmsi|icao24|imei|callsign)$/i.test(inner);
  return Math.min(rank < 0 ? Infinity : rank, isSpecific ? rankOf(inner, role) : Infinity);
}

/** The positions of the names that suit a role best, among those allowed. */
export function bestNamed(
  names: readonly string[],
  role: Role,
  allowed: (index: number) => boolean = () => true,
): number[] {
  let [best, found] = [Infinity, [] as number[]];
  names.forEach((name, index) => {
    const rank = rankOf(name, role);
    if (rank === Infinity || rank > best || !allowed(index)) return;
    if (rank < best) [best, found] = [rank, []];
    found.push(index);
  });
  return found;
}

export const isNamed = (name: string, role: Role): boolean => rankOf(name, role) < Infinity;
