// The layout of a temporal value in MobilityDB 1.3's WKB. Both AssemblyScript and TypeScript compile this file.
//
//   header:   byte order: u8 | type: u16 | flags: u8 | SRID: i32, if flagged
//   set:      count: i32 | sequences
//   sequence: count: i32 | bounds: u8 | instants
//   instant:  value | microseconds since 2000: i64
//
// A value is a u8, an i32, an f64, an i64 length with that much UTF-8, or a point in PostGIS's own WKB.

/** The flags hold the subtype and the interpolation in two bits each, counted from 1, then these. */
export const enum WkbFlag {
  Z = 0x10,
  Geodetic = 0x20,
  Srid = 0x40,
}

/** The type of a point: 1, with flags in EWKB, or ISO's code for three dimensions. */
export const enum PointType {
  Plain = 1,
  IsoZ = 1001,
  WithSrid = 0x20000000,
  WithZ = -0x80000000,
}

export const SECONDS_BEFORE_2000 = 946_684_800;
