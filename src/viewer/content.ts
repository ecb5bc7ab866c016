// What the command hands to the page. Both sides compile this file.
import type { SpeedUnit } from '../geometry/units.js';

/** Times are epoch milliseconds. */
export interface ShownStop {
  x: number;
  y: number;
  start: number;
  end: number;
}

export interface ShownTrack {
  id: string;
  /** The path's `toBuffer()`, in base64. */
  path: string;
  stops: ShownStop[];
}

export interface Settings {
  title: string;
  isGeodetic: boolean;
  /** Null when the coordinates are in an unknown unit. */
  speedUnit: SpeedUnit | null;
  /** What counts as a stop, in words. */
  stopRule: string;
  /** A template of a base map's addresses. */
  tiles?: string;
  attribution?: string;
}

export const millisOf = (micros: bigint): number => Number(micros) / 1000;
