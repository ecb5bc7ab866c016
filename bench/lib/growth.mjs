// What ten times the input costs.
import { growth } from './measure.mjs';
import { table, times } from './report.mjs';

const MOST_GROWTH = 15;

/** Starts a table, and gives a function that measures a row of it from a call on each size. */
export function growthTable(title) {
  const row = table(title, ['Operation', 'Small, ms', 'Large, ms', 'Growth', 'Target']);
  return (name, onSmall, onLarge) => {
    const { small, large, ratio } = growth(onSmall, onLarge);
    const target = `${ratio > MOST_GROWTH ? 'missed ' : ''}at most ${times(MOST_GROWTH)}`;
    row(name, small / 1000, large / 1000, times(ratio), target);
  };
}
