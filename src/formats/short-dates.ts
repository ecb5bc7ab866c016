/** MF-JSON and KML let a year, or a year and a month, stand for its first day. Anything else is left as it is. */
export function fullDate<T>(written: T): T | string {
  return typeof written === 'string' && /^\d{4}(?:-\d\d)?$/.test(written) ? `${written}-01-01`.slice(0, 10) : written;
}
