import { times } from './report.mjs';

const [WIDTH, LABELS, MARGIN, ROW, TOP] = [760, 250, 60, 22, 56];

/** An SVG with a bar for each `[name, ratio]`, on a logarithmic axis that starts at parity. */
export function ratioChart(title, rows) {
  const decades = Math.max(2, Math.log10(Math.max(...rows.map(([, ratio]) => ratio))));
  const x = (ratio) => Math.round(LABELS + ((WIDTH - LABELS - MARGIN) * Math.log10(Math.max(ratio, 1))) / decades);
  const bottom = TOP + rows.length * ROW;
  const grid = [1, 3, 10, 30, 100, 300, 1000]
    .filter((tick) => Math.log10(tick) <= decades)
    .map(
      (tick) =>
        `<path d="M${x(tick)} ${TOP - 4}V${bottom}" stroke="#d8dee4"/>` +
        `<text x="${x(tick)}" y="${TOP - 10}" text-anchor="middle" fill="#59636e">${tick}×</text>`,
    );
  const bars = rows
    .toSorted((a, b) => b[1] - a[1])
    .map(([name, ratio], k) => {
      const y = TOP + k * ROW;
      return (
        `<text x="${LABELS - 8}" y="${y + 15}" text-anchor="end">${name}</text>` +
        `<rect x="${LABELS}" y="${y + 3}" width="${x(ratio) - LABELS}" height="${ROW - 6}" fill="#1f6feb"/>` +
        `<text x="${x(ratio) + 6}" y="${y + 15}">${times(ratio)}</text>`
      );
    });
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${bottom + 12}" font-family="sans-serif" font-size="13" fill="#1f2328">
<rect width="100%" height="100%" fill="#fff"/>
<text x="${LABELS}" y="22" font-size="15" font-weight="bold">${title}</text>
${[...grid, ...bars].join('\n')}
</svg>
`;
}
