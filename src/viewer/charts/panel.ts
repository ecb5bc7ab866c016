import uPlot from 'uplot';
import { TFloat } from '../../temporal/index.js';
import { fromBase64, millisOf, type ShownSeries, type Stretch, stretchOf } from '../content.js';
import { toPrecisionOf } from '../page/labels.js';
import { INK } from '../page/palette.js';
import { gapsOf, seriesOf } from '../page/series.js';
import type { Clock } from '../shared/clock.js';
import { element } from '../shared/dom.js';
import { BARE, forStretches, lineOf, rangeAround, timeAxis, timeScale, valueAxis } from '../shared/plot.js';
import { factsOf, partIn } from './facts.js';
import type { Viewport } from './viewport.js';

/** The axes of all charts have this width, so that their times line up, unless one's labels need more. */
const AXIS_PIXELS = 52;
const PIXELS_PER_DIGIT = 7;

/** One series: its name, what it does in the time in view, and its chart, which is made once it is on the screen. */
export class Panel {
  readonly name: string;
  readonly span: Stretch;
  readonly isConstant: boolean;
  readonly section: HTMLElement;
  private readonly series: ShownSeries;
  private readonly value: TFloat;
  private readonly box = Object.assign(element('div'), { className: 'plot', role: 'img' });
  private readonly marker = Object.assign(element('div'), { className: 'marker', hidden: true });
  private readonly reading = Object.assign(element('output'), { ariaLive: 'off' });
  private readonly facts = element('p');
  private chart: uPlot | undefined;
  private gaps: Stretch[] = [];
  private format = String as (value: number) => string;

  constructor(series: ShownSeries) {
    this.series = series;
    this.name = series.id === null ? series.name : `${series.id} · ${series.name}`;
    this.value = TFloat.fromBuffer(fromBase64(series.values));
    this.span = stretchOf(this.value.timeSpan());
    const heading = Object.assign(element('h2', this.name), { title: this.name });
    this.box.ariaLabel = `Chart of ${this.name}`;
    this.section = element('section', heading, this.reading, this.facts, this.box);
    this.isConstant = this.value.minValue() === this.value.maxValue();
    this.section.classList.toggle('constant', this.isConstant);
  }

  draw(viewport: Viewport, clock: Clock): void {
    const part = partIn(this.value, viewport.shown);
    const isWhole = viewport.shown[0] <= this.span[0] && viewport.shown[1] >= this.span[1];
    this.facts.textContent = factsOf(this.series, part, viewport.shown, isWhole);
    this.format = toPrecisionOf(part ? part.maxValue() - part.minValue() : 0);
    const [first, last] = part ? stretchOf(part.timeSpan()) : [Infinity, Infinity];
    const around: Stretch[] = [
      [viewport.shown[0], Math.min(first, viewport.shown[1])],
      [Math.min(last, viewport.shown[1]), viewport.shown[1]],
    ];
    this.gaps = this.value.block.isDiscrete ? [] : [...around, ...(part ? gapsOf(part) : [])];

    const size = { width: this.box.clientWidth, height: this.box.clientHeight };
    const data = seriesOf(part, null, Math.ceil(Math.max(size.width, 1) * devicePixelRatio));
    const chart = (this.chart ??= this.newChart(viewport, clock, size));
    chart.batch(() => {
      chart.setSize(size);
      chart.setData(data);
      chart.setScale('x', { min: viewport.shown[0], max: viewport.shown[1] });
    });
  }

  /** Marks a time, or a stretch that ends at it, and shows the value there. */
  point(viewport: Viewport, time: number | null, since = time): void {
    this.marker.hidden = time === null;
    this.reading.textContent = time === null ? '' : this.readingAt(time, viewport.length / 200);
    if (time === null || since === null) return;
    this.marker.style.left = `${100 * viewport.shareOf(Math.min(time, since))}%`;
    this.marker.style.width = `${(100 * Math.abs(time - since)) / viewport.length}%`;
  }

  /** A reading that stands alone is found from a little way off, since no pointer could hit its time. */
  private readingAt(time: number, reach: number): string {
    const exact = this.value.valueAt(time);
    if (exact !== null) return this.format(exact);
    const near = partIn(this.value, [time - reach, time + reach])?.block;
    if (near === undefined || near.count > near.sequenceCount) return 'no value';
    const distances = Array.from(near.times(), (each) => Math.abs(millisOf(each) - time));
    return this.format(near.value(distances.indexOf(distances.reduce((a, b) => Math.min(a, b)))));
  }

  private newChart(viewport: Viewport, clock: Clock, size: { width: number; height: number }): uPlot {
    const shadeGaps = (chart: uPlot): void => {
      const { ctx, bbox } = chart;
      ctx.save();
      ctx.fillStyle = INK.gap;
      forStretches(chart, this.gaps, (left, right) =>
        ctx.fillRect(left, bbox.top, Math.max(right - left, 1), bbox.height),
      );
      ctx.restore();
    };
    const axisWidth = (_chart: uPlot, labels: string[] | null): number =>
      Math.max(AXIS_PIXELS, ...(labels ?? []).map((label) => 16 + PIXELS_PER_DIGIT * label.length));
    const options: uPlot.Options = {
      ...BARE,
      ...size,
      padding: [8, 24, 0, 0],
      scales: { x: timeScale(() => viewport.shown), y: { range: (_chart, least, most) => rangeAround(least, most) } },
      axes: [timeAxis(clock), valueAxis(axisWidth)],
      series: [{}, { ...lineOf(this.value, INK.accent), width: 1.25 }],
      hooks: { drawClear: [shadeGaps] },
    };
    const chart = new uPlot(options, [[], []], this.box);
    chart.over.append(this.marker);
    return chart;
  }
}
