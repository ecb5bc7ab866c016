// What the command hands to the pages. Both sides compile this file.
import type { SpeedUnit } from '../geometry/units.js';
import type { Period } from '../spans/periods.js';

/** Times are epoch milliseconds. */
export interface ShownStop {
  x: number;
  y: number;
  start: number;
  end: number;
}

export interface ShownTrack {
  id: string;
  /** The `toBuffer()` of the path, cut at its silences, in base64. */
  path: string;
  stops: ShownStop[];
  /** Those of the settings' measures that the track has, each a `TFloat` in the same form. */
  measures?: [name: string, values: string][];
}

/** A line or a ring as x and y in turn. On the globe its longitudes never jump, and so may pass ±180. */
export type Outline = number[];

/** The least x and y, then the greatest. */
export type Box = [left: number, bottom: number, right: number, top: number];

export interface ShownZone {
  id: string;
  /** The rings of each polygon. */
  areas: Outline[][];
  /** A point is a line of one position. */
  lines: Outline[];
}

/** The coasts near the tracks in detail, and the rest of the world roughly. */
export interface Land {
  box: Box;
  near: Outline[];
  far: Outline[];
}

export interface PageSettings {
  title: string;
  /** In which times are shown. UTC if left out. */
  zone?: string;
}

export interface Settings extends PageSettings {
  isGeodetic: boolean;
  /** Null when the coordinates are in an unknown unit. */
  speedUnit: SpeedUnit | null;
  /** What counts as a stop, in words. */
  stopRule: string;
  /** What counts as a silence, in words, if it is the same for every track. */
  silenceRule?: string;
  /** The names of the measures that the chart offers. */
  measures?: string[];
  zones?: ShownZone[];
  land?: Land;
  /** A template of a base map's addresses. */
  tiles?: string;
  attribution?: string;
}

export interface ShownSeries {
  id: string | null;
  name: string;
  /** The `toBuffer()` of the values, in base64. */
  values: string;
  readings: number;
  /** Set if the values are thinned, so that the page cannot work it out. */
  wholeMean?: number;
}

/** From and to, in epoch milliseconds. */
export type Stretch = [number, number];

export const millisOf = (micros: bigint): number => Number(micros) / 1000;

export const stretchOf = ({ lowerMicros, upperMicros }: Period): Stretch => [
  millisOf(lowerMicros),
  millisOf(upperMicros),
];

export function fromBase64(text: string): Uint8Array {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}
