// How much of some tracks rests on silences and on fixes that cannot be right, and the notes that say so.
import * as kernels from '../../bindings/kernels.js';
import { DoubtField } from '../../bindings/track-layout.js';
import type { ScreenOptions } from './screen.js';
import type { Path } from './track.js';

const FIELDS = {
  micros: DoubtField.Micros,
  length: DoubtField.Length,
  silences: DoubtField.Silences,
  silentMicros: DoubtField.SilentMicros,
  silentLength: DoubtField.SilentLength,
  jumps: DoubtField.Jumps,
  jumpMicros: DoubtField.JumpMicros,
  jumpLength: DoubtField.JumpLength,
  nullIslandFixes: DoubtField.NullIslandFixes,
};

/** Sums over legs: all of them, the silences by the rule `'auto'`, and the jumps, which are legs at an impossible speed. */
export type Doubts = Record<keyof typeof FIELDS, number>;

const NAMES = Object.keys(FIELDS) as (keyof Doubts)[];

function doubtsWith(sum: (name: keyof Doubts) => number): Doubts {
  const doubts = { ...FIELDS } as Doubts;
  for (const name of NAMES) doubts[name] = sum(name);
  return doubts;
}

export function doubtsOf(paths: Iterable<Path>): Doubts {
  const sums = new Float64Array(DoubtField.Count);
  for (const { block } of paths) kernels.doubtsOfPath(block).forEach((value, field) => (sums[field] += value));
  return doubtsWith((name) => sums[FIELDS[name]]);
}

export const addDoubts = (a: Doubts, b: Doubts): Doubts => doubtsWith((name) => a[name] + b[name]);

function percent(part: number, whole: number): string {
  const share = whole > 0 ? (100 * part) / whole : 0;
  if (share > 0 && share < 1) return 'under 1%';
  return share > 99 && share < 100 ? 'over 99%' : `${Math.round(share)}%`;
}

const counted = (count: number, one: string, many: string): string =>
  count === 1 ? `1 ${one}` : `${String(count).replace(/\B(?=(\d{3})+$)/g, ',')} ${many}`;

type Remedy = 'maxGap' | 'maxSpeed' | 'dropNullIsland';

/** A note for each doubt that no given option has settled. `spell` gives an option's name as the user would write it. */
export function notesOnDoubts(
  doubts: Doubts,
  options: { [name in keyof ScreenOptions]?: unknown },
  spell: (name: Remedy) => string = (name) => name,
): string[] {
  const shares = (micros: number, length: number): string =>
    `${percent(micros, doubts.micros)} of the time and ${percent(length, doubts.length)} of the distance`;
  const notes: string[] = [];
  if (doubts.silences > 0 && options.maxGap === undefined) {
    notes.push(
      `${shares(doubts.silentMicros, doubts.silentLength)} rest on ${counted(doubts.silences, 'silence', 'silences')}, ` +
        `bridged by a straight line. To leave silences out, set ${spell('maxGap')} to "auto" or to an interval`,
    );
  }
  if (doubts.jumps > 0 && options.maxSpeed === undefined) {
    notes.push(
      `${shares(doubts.jumpMicros, doubts.jumpLength)} rest on ${counted(doubts.jumps, 'leg', 'legs')} at an ` +
        `impossible speed. To drop the fixes that are out of reach, set ${spell('maxSpeed')}`,
    );
  }
  if (doubts.nullIslandFixes > 0 && options.dropNullIsland === undefined) {
    notes.push(
      `${counted(doubts.nullIslandFixes, 'fix lies', 'fixes lie')} at (0, 0), which receivers report when they have ` +
        `no position. To drop such fixes, set ${spell('dropNullIsland')}`,
    );
  }
  return notes.map((note) => note[0].toUpperCase() + note.slice(1));
}
