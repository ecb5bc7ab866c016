// The grid and the scale, by which the map reads without a base map.
import { metresPer } from '../../geometry/units.js';
import { amount, roundUp, type Units } from './labels.js';
import { FONT, INK } from './palette.js';
import type { Frame, Pen } from './sheet.js';
import type { Plane } from './traces.js';

const LEAST_CELL_PIXELS = 110;

interface GridLine {
  value: number;
  label: string;
}

/** Round values in a range, no more than `cells` apart. `hemispheres` names the two signs of an angle. */
export function gridLines(from: number, to: number, cells: number, hemispheres?: string): GridLine[] {
  const least = (to - from) / Math.max(cells, 2);
  const step = hemispheres && least > 10 ? ([15, 30].find((degrees) => degrees >= least) ?? 90) : roundUp(least);
  const decimals = Math.max(0, Math.ceil(-Math.log10(step) - 1e-9));
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, k) => {
    const value = (first + k) * step;
    if (!hemispheres) return { value, label: value.toFixed(decimals) };
    const angle = value - 360 * Math.round(value / 360);
    const size = Math.abs(angle).toFixed(decimals);
    return { value, label: `${size}°${Number(size) % 180 === 0 ? '' : hemispheres[+(angle < 0)]}` };
  });
}

export function paintGraticule(pen: Pen, frame: Frame, plane: Plane): void {
  const { width, height } = frame;
  const [eastWest, northSouth] = plane.isGeodetic ? ['EW', 'NS'] : [];
  const rule = (left: number, top: number, across: number, down: number): void => {
    pen.fillStyle = INK.grid;
    pen.fillRect(left, top, across, down);
    pen.fillStyle = INK.muted;
  };
  pen.font = FONT;
  for (const { value, label } of gridLines(frame.left, frame.x(width), width / LEAST_CELL_PIXELS, eastWest)) {
    const column = Math.round(frame.column(value));
    rule(column, 0, 1, height);
    pen.fillText(label, column + 5, height - 6);
  }
  const [south, north] = [frame.y(height), frame.top].map((y) => plane.latitude(y));
  for (const { value, label } of gridLines(south, north, height / LEAST_CELL_PIXELS, northSouth)) {
    const row = Math.round(frame.row(plane.y(value)));
    rule(0, row, width, 1);
    // The zoom buttons are above, and the other axis's labels below.
    if (row > 90 && row < height - 20) pen.fillText(label, 6, row - 5);
  }
}

/** A round distance and its length in pixels, at the middle of the map. */
export function scaleBar(frame: Frame, plane: Plane, units: Units): { pixels: number; label: string } {
  const latitude = plane.latitude(frame.y(frame.height / 2));
  const metresPerPixel = plane.metresPerUnit(latitude) / frame.pixelsPerUnit;
  const leastMetres = 60 * metresPerPixel;
  const small = units.distance === 'mi' ? 'ft' : units.distance && 'm';
  const unit = leastMetres > metresPer(units.distance, null) / 2 ? units.distance : small;
  const distance = roundUp(leastMetres / metresPer(unit, null));
  return {
    pixels: (distance * metresPer(unit, null)) / metresPerPixel,
    label: `${amount(distance)} ${unit ?? 'units'}`,
  };
}
