import uPlot from 'uplot';
import type { TFloat, TInt } from '../../temporal/index.js';
import type { ShownStop } from '../content.js';
import { byId, element } from './dom.js';
import { amount } from './labels.js';
import { FONT, INK, SPEED_COLOURS } from './palette.js';
import type { Stretch } from './scene.js';
import { seriesOf } from './series.js';

export interface Plot {
  name: string;
  value: TFloat | TInt | null;
  /** What to draw where there is no value. Nothing, unless set. */
  inGaps?: number;
  span: Stretch;
  stops: ShownStop[];
  /** For a speed: the top of the legend, so that the line takes the map's colours. */
  topSpeed?: number;
}

const [SECOND, MINUTE, DAY] = [1000, 60_000, 86_400_000];

function timeLabel(time: number, step: number): string {
  const [date, clock] = new Date(time).toISOString().split('T');
  if (step >= DAY || time % DAY === 0) return date;
  return clock.slice(0, step < SECOND ? 12 : step < MINUTE ? 8 : 5);
}

function speedInk(chart: uPlot, topSpeed: number, opacity: number): CanvasGradient | string {
  const [slow, fast] = [0, topSpeed].map((speed) => chart.valToPos(speed, 'y', true));
  if (!Number.isFinite(slow - fast)) return INK.muted;
  const gradient = chart.ctx.createLinearGradient(0, slow, 0, fast);
  SPEED_COLOURS.forEach((colour, shade) =>
    gradient.addColorStop((shade + 0.5) / SPEED_COLOURS.length, colour.replace(')', `,${opacity})`)),
  );
  return gradient;
}

function shadeStops(chart: uPlot, stops: ShownStop[]): void {
  const { ctx, bbox } = chart;
  ctx.save();
  ctx.fillStyle = `${INK.accent}1f`;
  for (const { start, end } of stops) {
    const [left, right] = [start, end].map((time) => chart.valToPos(time, 'x', true));
    ctx.fillRect(left, bbox.top, right - left, bbox.height);
  }
  ctx.restore();
}

function optionsOf({ span: [from, to], stops, topSpeed }: Plot): Omit<uPlot.Options, 'width' | 'height'> {
  const axis = { stroke: INK.muted, font: FONT, ticks: { show: false }, grid: { stroke: INK.grid, width: 1 } };
  const ink = (opacity: number): uPlot.Series.Stroke & uPlot.Series.Fill =>
    topSpeed ? (chart) => speedInk(chart, topSpeed, opacity) : `rgb(147,163,189,${opacity})`;
  const paths = uPlot.paths.stepped?.({ align: 1 });
  return {
    ms: 1,
    tzDate: (time) => uPlot.tzDate(new Date(time), 'Etc/UTC'),
    padding: [8, 32, 0, 0],
    legend: { show: false },
    cursor: { show: false },
    scales: {
      x: { range: from < to ? [from, to] : [from - MINUTE, to + MINUTE] },
      y: { range: (_chart, _least, most) => [0, most * 1.05 || 1] },
    },
    axes: [
      {
        ...axis,
        size: 22,
        space: 90,
        values: (_chart, times, _axis, _space, step) => times.map((time) => timeLabel(time, step)),
      },
      {
        ...axis,
        size: 40,
        space: 16,
        values: (_chart, values) => values.map((value) => (topSpeed || value % 1 === 0 ? amount(value) : '')),
      },
    ],
    series: [{}, { paths, width: 1.5, stroke: ink(1), fill: ink(0.22), points: { show: false } }],
    hooks: { drawClear: [(chart) => shadeStops(chart, stops)] },
  };
}

/** A value over time, with a playhead that can be dragged. */
export class Chart {
  private readonly box = byId('chart');
  private readonly playhead = Object.assign(element('div'), { id: 'playhead' });
  private chart: uPlot | undefined;

  constructor(onSeek: (share: number) => void) {
    const seek = (event: PointerEvent): void => {
      if (event.buttons !== 1 || !this.chart) return;
      const { left, width } = this.chart.over.getBoundingClientRect();
      onSeek((event.clientX - left) / width);
    };
    this.box.addEventListener('pointerdown', seek);
    this.box.addEventListener('pointermove', seek);
    new ResizeObserver(() => this.chart?.setSize(this.size())).observe(this.box);
  }

  show(plot: Plot): void {
    this.chart?.destroy();
    this.chart = new uPlot({ ...optionsOf(plot), ...this.size() }, seriesOf(plot.value, plot.inGaps), this.box);
    this.chart.over.append(this.playhead);
    this.box.classList.toggle('empty', plot.value === null);
    this.box.ariaLabel = `Chart of ${plot.name}`;
  }

  showShare(share: number): void {
    this.playhead.style.left = `${share * 100}%`;
  }

  private size(): { width: number; height: number } {
    return { width: this.box.clientWidth, height: this.box.clientHeight };
  }
}
