import uPlot from 'uplot';
import type { TFloat, TInt } from '../../temporal/index.js';
import type { ShownStop, Stretch } from '../content.js';
import { type Clock, withRoom } from '../shared/clock.js';
import { byId, element } from '../shared/dom.js';
import { BARE, forStretches, lineOf, rangeAround, timeAxis, timeScale, valueAxis } from '../shared/plot.js';
import { INK, SILENCE_DASHES, SPEED_COLOURS } from './palette.js';
import { seriesOf } from './series.js';

export interface Plot {
  /** A count is 0 where it has no value. It and a speed are filled down to 0, and a speed takes the map's colours. */
  kind: 'count' | 'speed' | 'measure';
  name: string;
  value: TFloat | TInt | null;
  span: Stretch;
  stops: ShownStop[];
  silences: Stretch[];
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

/** Stops are shaded, and a silence is dashed as on the map. */
function paintBackdrop(chart: uPlot, { stops, silences }: Plot): void {
  const { ctx, bbox } = chart;
  ctx.save();
  ctx.fillStyle = `${INK.accent}1f`;
  const stopped = stops.map(({ start, end }): Stretch => [start, end]);
  forStretches(chart, stopped, (left, right) => ctx.fillRect(left, bbox.top, right - left, bbox.height));
  Object.assign(ctx, { strokeStyle: INK.muted, lineWidth: devicePixelRatio });
  ctx.setLineDash(SILENCE_DASHES.map((length) => length * devicePixelRatio));
  ctx.beginPath();
  forStretches(chart, silences, (left, right) => {
    ctx.moveTo(left, bbox.top + bbox.height - 3);
    ctx.lineTo(right, bbox.top + bbox.height - 3);
  });
  ctx.stroke();
  ctx.restore();
}

function optionsOf(plot: Plot, clock: Clock, topSpeed: number): Omit<uPlot.Options, 'width' | 'height'> {
  const { kind, value, span } = plot;
  const ink = (opacity: number): uPlot.Series.Stroke & uPlot.Series.Fill =>
    kind === 'speed' ? (chart) => speedInk(chart, topSpeed, opacity) : `rgb(147,163,189,${opacity})`;
  const isMeasure = kind === 'measure';
  return {
    ...BARE,
    padding: [8, 32, 0, 0],
    scales: {
      x: timeScale(() => withRoom(span)),
      y: { range: (_chart, least, most) => (isMeasure ? rangeAround(least, most) : [0, most * 1.05 || 1]) },
    },
    axes: [timeAxis(clock), valueAxis(52, kind === 'count')],
    series: [{}, isMeasure ? lineOf(value, INK.accent) : { ...lineOf(value, ink(1)), fill: ink(0.22) }],
    hooks: { drawClear: [(chart) => paintBackdrop(chart, plot)] },
  };
}

/** A value over time, with a playhead that can be dragged. */
export class Chart {
  private readonly box = byId('chart');
  private readonly playhead = Object.assign(element('div'), { id: 'playhead' });
  private readonly clock: Clock;
  private readonly topSpeed: number;
  private chart: uPlot | undefined;

  constructor({ clock, topSpeed }: { clock: Clock; topSpeed: number }, onSeek: (share: number) => void) {
    [this.clock, this.topSpeed] = [clock, topSpeed];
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
    const options = { ...optionsOf(plot, this.clock, this.topSpeed), ...this.size() };
    this.chart = new uPlot(options, seriesOf(plot.value, plot.kind === 'count' ? 0 : null), this.box);
    this.chart.over.append(this.playhead);
    this.chart.over.dataset.note = plot.value === null ? `This track has no ${plot.name}` : '';
    this.box.ariaLabel = `Chart of ${plot.name}`;
  }

  showShare(share: number): void {
    this.playhead.style.left = `${share * 100}%`;
  }

  private size(): { width: number; height: number } {
    return { width: this.box.clientWidth, height: this.box.clientHeight };
  }
}
