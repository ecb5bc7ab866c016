/** Three significant digits. */
export const figure = (number) => Number(number.toPrecision(3)).toLocaleString('en-US', { maximumFractionDigits: 6 });

export const times = (ratio) => `${figure(ratio)}×`;

export const geometricMean = (ratios) =>
  Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);

/** Starts a Markdown table, and gives the function that prints a row. Numbers are rounded; a missing cell is blank. */
export function table(title, columns) {
  const line = (cells) => {
    const texts = columns.map((_, k) => (typeof cells[k] === 'number' ? figure(cells[k]) : (cells[k] ?? '')));
    const padded = texts.map((text, k) => (k === 0 ? text.padEnd(44) : text.padStart(Math.max(10, columns[k].length))));
    console.log(`| ${padded.join(' | ')} |`);
  };
  console.log(`\n### ${title}\n`);
  line(columns);
  line(columns.map((_, k) => (k === 0 ? '---' : '--:')));
  return (...cells) => line(cells);
}
