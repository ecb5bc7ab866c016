// What the charts of both pages share.
import uPlot from 'uplot';
import type { TFloat, TInt } from '../../temporal/index.js';
import type { Stretch } from '../content.js';
import { toPrecisionOf } from '../page/labels.js';
import { FONT, INK } from '../page/palette.js';
import type { Clock } from './clock.js';

const AXIS = { stroke: INK.muted, font: FONT, ticks: { show: false }, grid: { stroke: INK.grid, width: 1 } };
const PIXELS_PER_TICK = 90;

/** Nothing but the axes and the line, over times in milliseconds. */
export const BARE: Partial<uPlot.Options> = { legend: { show: false }, cursor: { show: false } };

export const timeScale = (range: () => Stretch): uPlot.Scale => ({ time: false, range });

export function timeAxis(clock: Clock): uPlot.Axis {
  let ticks = new Map<number, string>();
  return {
    ...AXIS,
    size: 22,
    // Any step will do for uPlot's own search, since the clock places the ticks.
    space: 1,
    splits(chart, _axis, from, to) {
      ticks = clock.ticks([from, to], Math.max(chart.width / PIXELS_PER_TICK - 1, 2));
      return [...ticks.keys()];
    },
    values: (_chart, times) => times.map((time) => ticks.get(time) ?? ''),
  };
}

export const valueAxis = (size: uPlot.Axis.Size, isWhole = false): uPlot.Axis => ({
  ...AXIS,
  size,
  space: (_chart, _axis, _least, _most, height) => Math.max(20, height / 10),
  values: (_chart, values, _axis, _space, step) =>
    values.map(toPrecisionOf(step, 2)).map((label, k) => (isWhole && values[k] % 1 !== 0 ? '' : label)),
});

/** The range of some values with a little room. A constant gets room too. */
export function rangeAround(least: number | null, most: number | null): [number, number] {
  if (least === null || most === null) return [0, 1];
  const room = Math.max((most - least) * 0.06, Math.abs(most) * 1e-13);
  return least < most
    ? [least - room, most + room]
    : [least - (Math.abs(least) / 100 || 1), most + (Math.abs(most) / 100 || 1)];
}

/** A line or steps as the value has them, and a dot for each reading that stands alone. */
export function lineOf(value: TFloat | TInt | null, stroke: uPlot.Series.Stroke): uPlot.Series {
  const lone = (chart: uPlot): number[] => {
    const values = chart.data[1];
    return [...values.keys()].filter((i) => values[i] != null && values[i - 1] == null && values[i + 1] == null);
  };
  return {
    paths: value?.interpolation === 'step' ? uPlot.paths.stepped?.({ align: 1 }) : uPlot.paths.linear?.(),
    width: 1.5,
    stroke,
    points: { show: false, filter: lone, size: 4, width: 0, fill: stroke as uPlot.Series.Fill },
  };
}

/** Calls back with the left and the right pixel of each stretch, on the chart's canvas. */
export function forStretches(chart: uPlot, stretches: Stretch[], paint: (left: number, right: number) => void): void {
  const { left, width } = chart.bbox;
  for (const stretch of stretches) {
    const [from, to] = stretch.map((time) => Math.max(left, Math.min(chart.valToPos(time, 'x', true), left + width)));
    if (from < to) paint(from, to);
  }
}
