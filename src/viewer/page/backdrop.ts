// What lies under the tracks: land and zones.
import type { Box, Land, Outline, ShownZone } from '../content.js';
import { boxOf, clipLeg, clipRing, turnsToMeet } from '../outlines.js';
import { FONT, INK } from './palette.js';
import type { Frame, Pen } from './sheet.js';
import type { Plane } from './traces.js';

/** An outline in the plane of the map. */
interface Placed {
  outline: Outline;
  box: Box;
}

function placed(outline: Outline, plane: Plane): Placed {
  const inPlane = outline.map((value, i) => (i % 2 ? plane.y(value) : value));
  return { outline: inPlane, box: boxOf(inPlane) };
}

/** A little more than the frame, in pixels, so that the sides made by a cut stay out of sight. */
export const surroundOf = ({ width, height }: Frame): Box => [-8, -8, width + 8, height + 8];

/** Each copy of an outline that is in view, in pixels. The globe repeats from side to side. */
function inPixels({ outline, box }: Placed, frame: Frame, plane: Plane): Outline[] {
  const view: Box = [frame.left, frame.y(frame.height), frame.x(frame.width), frame.top];
  return (plane.isGeodetic ? turnsToMeet(box, view) : [0]).map((turn) =>
    outline.map((value, i) => (i % 2 ? frame.row(value) : frame.column(value + turn))),
  );
}

/** A canvas has too few digits for positions far out of view, so they are cut off first. */
function pathOfRings(rings: Placed[], frame: Frame, plane: Plane): Path2D {
  const path = new Path2D();
  for (const ring of rings.flatMap((each) => inPixels(each, frame, plane))) {
    const inView = clipRing(ring, surroundOf(frame));
    if (inView.length === 0) continue;
    path.moveTo(inView[0], inView[1]);
    for (let i = 2; i < inView.length; i += 2) path.lineTo(inView[i], inView[i + 1]);
    // closePath takes longer with each ring that the path already has.
    path.lineTo(inView[0], inView[1]);
  }
  return path;
}

/** The coasts are good to about a kilometre. Between these metres a pixel they fade, before boats seem to sail on land. */
const [CLEAR_SCALE, GONE_SCALE] = [25, 6];

export function landPainter({ box, near, far }: Land, plane: Plane): (pen: Pen, frame: Frame) => void {
  const [left, bottom, right, top] = box;
  const window = placed([left, bottom, right, bottom, right, top, left, top], plane);
  const [nearRings, farRings] = [near, far].map((rings) => rings.map((ring) => placed(ring, plane)));
  return (pen, frame) => {
    const scale = plane.metresPerUnit(plane.latitude(frame.y(frame.height / 2))) / frame.pixelsPerUnit;
    const opacity = Math.min((scale - GONE_SCALE) / (CLEAR_SCALE - GONE_SCALE), 1);
    if (opacity <= 0) return;
    const paint = (rings: Placed[], within: Path2D): void => {
      pen.save();
      Object.assign(pen, { globalAlpha: opacity, fillStyle: INK.land, strokeStyle: INK.coast, lineJoin: 'round' });
      pen.clip(within, 'evenodd');
      const path = pathOfRings(rings, frame, plane);
      // The land covers the inner half of the line, and with it the seams where two rings meet.
      pen.lineWidth = 2;
      pen.stroke(path);
      pen.fill(path);
      pen.restore();
    };
    const inside = pathOfRings([window], frame, plane);
    const outside = new Path2D(inside);
    outside.rect(0, 0, frame.width, frame.height);
    paint(farRings, outside);
    paint(nearRings, inside);
  };
}

/** Zones whose box is narrower than this many pixels go without their name, unless they are few. */
const NAMED_PIXELS = 40;
const FEW_ZONES = 12;

function paintLine(pen: Pen, frame: Frame, line: Outline): void {
  pen.beginPath();
  if (line.length === 2) pen.arc(line[0], line[1], 3, 0, 2 * Math.PI);
  for (let i = 2; i < line.length; i += 2) {
    const leg = clipLeg(line[i - 2], line[i - 1], line[i], line[i + 1], surroundOf(frame));
    if (leg === null) continue;
    pen.moveTo(leg[0], leg[1]);
    pen.lineTo(leg[2], leg[3]);
  }
  pen.stroke();
}

export function zonePainter(zones: ShownZone[], plane: Plane): (pen: Pen, frame: Frame) => void {
  const all = zones.map(({ id, areas, lines }) => {
    const [rings, ways] = [
      areas.map((area) => area.map((ring) => placed(ring, plane))),
      lines.map((line) => placed(line, plane)),
    ];
    const { outline, box } = rings[0]?.[0] ?? ways[0];
    const highest = outline.findIndex((value, i) => i % 2 === 1 && value === box[3]);
    const summit = [outline[highest - 1], box[3]];
    return { id, rings, ways, width: box[2] - box[0], summit: { outline: summit, box: boxOf(summit) } };
  });
  return (pen, frame) => {
    Object.assign(pen, { strokeStyle: INK.zone, fillStyle: `${INK.zone}1c`, lineWidth: 1.25, lineJoin: 'round' });
    for (const { rings, ways } of all) {
      for (const area of rings) {
        const path = pathOfRings(area, frame, plane);
        pen.fill(path, 'evenodd');
        pen.stroke(path);
      }
      for (const way of ways) for (const line of inPixels(way, frame, plane)) paintLine(pen, frame, line);
    }
    Object.assign(pen, { fillStyle: INK.zone, font: FONT, textAlign: 'center' });
    for (const { id, width, summit } of all) {
      if (all.length > FEW_ZONES && width * frame.pixelsPerUnit < NAMED_PIXELS) continue;
      for (const [column, row] of inPixels(summit, frame, plane)) pen.fillText(id, column, row - 6, 240);
    }
  };
}
