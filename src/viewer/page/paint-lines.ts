import { clipLeg } from '../outlines.js';
import { surroundOf } from './backdrop.js';
import { colourOf, INK, SILENCE_DASHES } from './palette.js';
import type { Frame, Pen } from './sheet.js';
import { PEN_UP, type Plane, type Trace } from './traces.js';

/** Vertices nearer than this to the last one drawn are passed over, so the work follows the pixels, not the fixes. */
const LEAST_PIXELS = 2;
const LEGS_PER_FRAME = 6000;
const SILENCES_PER_FRAME = 500;
const MARGIN = 8;

interface LineStyle {
  width: number;
  opacity: number;
}

/** A bit for each side of the frame that a pixel is beyond. */
const sidesBeyond = (frame: Frame, column: number, row: number): number =>
  +(column < -MARGIN) |
  (+(column > frame.width + MARGIN) << 1) |
  (+(row < -MARGIN) << 2) |
  (+(row > frame.height + MARGIN) << 3);

/** Strokes each run of legs of one shade, and a dot for a lone fix. */
export function* paintLines(pen: Pen, frame: Frame, traces: Trace[], { width, opacity }: LineStyle): Generator<void> {
  Object.assign(pen, {
    lineWidth: width,
    globalAlpha: opacity,
    lineCap: opacity < 1 ? 'butt' : 'round',
    lineJoin: 'round',
  });
  let legs = 0;
  let inked = PEN_UP;
  const lift = (): void => {
    if (inked !== PEN_UP) pen.stroke();
    inked = PEN_UP;
  };
  for (const { x, y, shades } of traces) {
    let [fromColumn, fromRow, fromSides] = [0, 0, 0];
    for (let i = 0; i < x.length; i++) {
      const column = frame.column(x[i]);
      const row = frame.row(y[i]);
      const shade = shades[i];
      const isLast = i + 1 === x.length || shades[i + 1] === PEN_UP;
      const isNear = Math.abs(column - fromColumn) + Math.abs(row - fromRow) < LEAST_PIXELS;
      if (isNear && shade !== PEN_UP && !isLast) continue;
      const sides = sidesBeyond(frame, column, row);
      if (shade === PEN_UP || sides & fromSides) lift();
      else {
        if (shade !== inked) {
          lift();
          pen.strokeStyle = colourOf((inked = shade));
          pen.beginPath();
          pen.moveTo(fromColumn, fromRow);
        }
        // A line of no length would not show.
        pen.lineTo(column + 0.01, row);
        legs++;
      }
      if (shade === PEN_UP && isLast && !sides) {
        pen.fillStyle = colourOf(shade);
        pen.beginPath();
        pen.arc(column, row, width + 1, 0, 2 * Math.PI);
        pen.fill();
        legs++;
      }
      fromColumn = column;
      fromRow = row;
      fromSides = sides;
      if (legs >= LEGS_PER_FRAME) {
        lift();
        legs = 0;
        yield;
      }
    }
  }
  lift();
}

/** A dashed line from the fix before each silence to the fix after it. The way between them is not known. */
export function* paintSilences(
  pen: Pen,
  frame: Frame,
  plane: Plane,
  traces: Trace[],
  opacity: number,
): Generator<void> {
  Object.assign(pen, { lineWidth: 1, globalAlpha: opacity, lineCap: 'butt', strokeStyle: INK.muted });
  pen.setLineDash(SILENCE_DASHES);
  let legs = 0;
  for (const { x, y, afterSilences } of traces) {
    for (const i of afterSilences) {
      // The short way leads over the cut in the map.
      if (plane.isGeodetic && Math.abs(x[i] - x[i - 1]) > 180) continue;
      const leg = clipLeg(
        frame.column(x[i - 1]),
        frame.row(y[i - 1]),
        frame.column(x[i]),
        frame.row(y[i]),
        surroundOf(frame),
      );
      if (leg === null || Math.abs(leg[2] - leg[0]) + Math.abs(leg[3] - leg[1]) < LEAST_PIXELS) continue;
      pen.beginPath();
      pen.moveTo(leg[0], leg[1]);
      pen.lineTo(leg[2], leg[3]);
      pen.stroke();
      if (++legs % SILENCES_PER_FRAME === 0) yield;
    }
  }
}

/** The index of the trace that passes nearest to a pixel, or -1 if none is within reach. */
export function traceNear(traces: Trace[], frame: Frame, column: number, row: number, reach: number): number {
  const [atX, atY] = [frame.x(column), frame.y(row)];
  let [nearest, least] = [-1, (reach / frame.pixelsPerUnit) ** 2];
  traces.forEach(({ x, y, shades }, index) => {
    for (let i = 0; i < x.length; i++) {
      const from = shades[i] === PEN_UP ? i : i - 1;
      const dx = x[i] - x[from];
      const dy = y[i] - y[from];
      const along = Math.max(0, Math.min(((atX - x[from]) * dx + (atY - y[from]) * dy) / (dx * dx + dy * dy) || 0, 1));
      const squared = (x[from] + along * dx - atX) ** 2 + (y[from] + along * dy - atY) ** 2;
      if (squared < least) [nearest, least] = [index, squared];
    }
  });
  return nearest;
}
