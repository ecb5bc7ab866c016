// A seeded fleet as a feed logs it: in order of time, so that each row belongs to another track than the last.
import { closeSync, openSync, writeSync } from 'node:fs';
import { seededRandom, START } from './data.mjs';

/** Seconds between two fixes of a vehicle. */
export const INTERVAL = 30;

const METRES_PER_DEGREE = { east: 62_000, north: 111_000 };
/** The side of the square in which 3,000 vehicles drive, in metres. It grows with the fleet, which keeps its density. */
const SIDE = 200_000;

/** Drives on a slowly turning course, stops now and then for 5 to 50 minutes, and turns back at the square's edge. */
function advance(vehicle, side, random) {
  if (--vehicle.fixesLeft <= 0) {
    vehicle.speed = vehicle.speed === 0 ? 5 + 15 * random() : 0;
    vehicle.fixesLeft = 10 + Math.floor(90 * random());
  }
  vehicle.course += random() - 0.5;
  if (Math.min(vehicle.east, vehicle.north) < 0 || Math.max(vehicle.east, vehicle.north) > side)
    vehicle.course = Math.atan2(side / 2 - vehicle.east, side / 2 - vehicle.north);
  vehicle.east += vehicle.speed * INTERVAL * Math.sin(vehicle.course) + 4 * (random() - 0.5);
  vehicle.north += vehicle.speed * INTERVAL * Math.cos(vehicle.course) + 4 * (random() - 0.5);
}

/**
 * For each interval, a fix of every vehicle as columns, in order of time: `ids` from 1, `times` in whole seconds as epoch
 * milliseconds, and `lon` and `lat` with six decimals. The arrays are reused.
 */
export function* fleetRounds({ fixes = 3_000_000, tracks = 3000, seed = 1 } = {}) {
  const random = seededRandom(seed);
  const side = SIDE * Math.sqrt(Math.min(tracks, 100_000) / 3000);
  const vehicles = Array.from({ length: tracks }, () => ({
    east: side * random(),
    north: side * random(),
    course: 2 * Math.PI * random(),
    speed: random() < 0.5 ? 0 : 10,
    fixesLeft: Math.floor(100 * random()),
  }));
  const ids = Int32Array.from(vehicles, (_, k) => k + 1);
  const [times, lon, lat] = [0, 1, 2].map(() => new Float64Array(tracks));
  for (let round = 0; round * tracks < fixes; round++) {
    vehicles.forEach((vehicle, k) => {
      advance(vehicle, side, random);
      times[k] = START + 1000 * (round * INTERVAL + Math.floor((k * INTERVAL) / tracks));
      lon[k] = Math.round(1e6 * (11 + vehicle.east / METRES_PER_DEGREE.east)) / 1e6;
      lat[k] = Math.round(1e6 * (55 + vehicle.north / METRES_PER_DEGREE.north)) / 1e6;
    });
    const count = Math.min(tracks, fixes - round * tracks);
    yield Object.fromEntries(
      Object.entries({ ids, times, lon, lat }).map(([name, all]) => [name, all.subarray(0, count)]),
    );
  }
}

/** Several times as fast as `toFixed`, for degrees of two digits. */
function sixDecimals(degrees) {
  const digits = String(Math.round(degrees * 1e6));
  return `${digits.slice(0, 2)}.${digits.slice(2)}`;
}

const two = (number) => String(number).padStart(2, '0');
const isoStamp = (date) => date.toISOString().replace('.000', '');

/** Ways of writing the same fleet: the header, a time, and a row. */
export const STYLES = {
  plain: {
    header: 'id,time,lon,lat',
    stamp: isoStamp,
    row: (id, time, lon, lat) => `${id},${time},${sixDecimals(lon)},${sixDecimals(lat)}\n`,
  },
  'day first, semicolons, local time': {
    header: 'Fahrzeug_ID;Datum;Uhrzeit;Lon;Lat\r',
    flags: ['--date-order', 'dmy', '--zone', 'Europe/Berlin'],
    stamp: (date) =>
      `${two(date.getUTCDate())}.${two(date.getUTCMonth() + 1)}.${date.getUTCFullYear()};${isoStamp(date).slice(11, 19)}`,
    row: (id, time, lon, lat) => `HH-${id};${time};${`${lon};${lat}`.replaceAll('.', ',')}\r\n`,
  },
  'quotes, eight further columns': {
    header: 'MMSI,BaseDateTime,LAT,LON,SOG,COG,Heading,VesselName,IMO,VesselType,Status,Draft',
    stamp: (date) => isoStamp(date).slice(0, 19),
    row: (id, time, lon, lat) =>
      `${219_000_000 + id},"${time}",${lat},${lon},${(id % 200) / 10},${id % 360}.5,511,"SHIP ${id}, OF SKAGEN",IMO${9_000_000 + id},70,,4.2\n`,
  },
  'epoch milliseconds, 17 digits': {
    header: 'device_id,ts,lat,lon',
    stamp: (date) => date.getTime(),
    row: (id, time, lon, lat) => `${id},${time},${lat + 1e-7 / 3},${lon + 1e-7 / 3}\n`,
  },
};

/** By default it has the columns id, time, lon and lat, and three million fixes of 3,000 tracks in 137 MB. */
export function writeFleetFile(path, options, { header, stamp, row } = STYLES.plain) {
  const file = openSync(path, 'w');
  let [lastTime, written, text] = [NaN, '', `${header}\n`];
  for (const { ids, times, lon, lat } of fleetRounds(options)) {
    for (let k = 0; k < ids.length; k++) {
      if (times[k] !== lastTime) written = stamp(new Date((lastTime = times[k])));
      text += row(ids[k], written, lon[k], lat[k]);
    }
    if (text.length < 2 ** 16) continue;
    writeSync(file, text);
    text = '';
  }
  writeSync(file, text);
  closeSync(file);
}
