// The entry of the page of charts: one for each series, all showing the same stretch of time.
import type { PageSettings, ShownSeries, Stretch } from '../content.js';
import { amount, howMany, inARow, lasting } from '../page/labels.js';
import { Clock, withRoom } from '../shared/clock.js';
import { byId, embedded } from '../shared/dom.js';
import { followGestures } from './gestures.js';
import { Panel } from './panel.js';
import { Viewport } from './viewport.js';

const MOST_PANELS = 200;
/** With no more series than this, there is no search. */
const FEW_PANELS = 4;
/** With less time than this in view, times have their milliseconds. */
const MILLIS_BELOW = 120_000;

function showHeadings({ title, zone }: PageSettings, series: ShownSeries[]): void {
  const readings = series.reduce((sum, each) => sum + each.readings, 0);
  const totals = [howMany(series.length, 'series', 'series'), howMany(readings, 'reading')];
  byId('title').textContent = byId('title').title = title;
  byId('totals').textContent = inARow([...totals, ...(zone ? [`times in ${zone}`] : []), 'gaps are shaded']);
  byId('filter').hidden = series.length <= FEW_PANELS;
}

function showRange({ shown, whole, length }: Viewport, clock: Clock): void {
  const [from, to] = shown.map((time) => clock.text(time, length < MILLIS_BELOW));
  byId('range').textContent = inARow([`${from} to ${to}`, lasting(length)]);
  const disable = (id: string, isDisabled: boolean): void => void (byId<HTMLButtonElement>(id).disabled = isDisabled);
  disable('earlier', shown[0] <= whole[0]);
  disable('later', shown[1] >= whole[1]);
  for (const id of ['zoom-out', 'show-all']) disable(id, shown === whole);
}

function start(): void {
  const [settings] = embedded<PageSettings>('#settings');
  const series = [...embedded<ShownSeries>('.series')];
  const clock = new Clock(settings.zone);
  // A column that never changes, such as a station's height, must not push the readings off the screen.
  const panels = series.map((each) => new Panel(each)).sort((a, b) => +a.isConstant - +b.isConstant);
  const whole = panels.reduce<Stretch>(
    ([from, to], { span }) => [Math.min(from, span[0]), Math.max(to, span[1])],
    [Infinity, -Infinity],
  );
  showHeadings(settings, series);

  // Only the charts on the screen are drawn, at most once a frame.
  const onScreen = new Set<Panel>();
  let nextFrame = 0;
  const redraw = (): void => {
    cancelAnimationFrame(nextFrame);
    nextFrame = requestAnimationFrame(() => onScreen.forEach((panel) => panel.draw(viewport, clock)));
  };
  const point = (time: number | null, since?: number): void => {
    byId('now').textContent =
      time === null ? 'Drag over a chart to zoom in' : clock.text(time, viewport.length < MILLIS_BELOW);
    byId('now').classList.toggle('pointing', time !== null);
    for (const panel of onScreen) panel.point(viewport, time, since);
  };
  const viewport: Viewport = new Viewport(withRoom(whole), () => {
    showRange(viewport, clock);
    point(null);
    redraw();
  });
  const panelOf = new Map<Element, Panel>(panels.map((panel) => [panel.section, panel]));
  const watch = (entries: IntersectionObserverEntry[]): void => {
    for (const { target, isIntersecting } of entries) {
      const panel = panelOf.get(target) as Panel;
      if (isIntersecting) onScreen.add(panel);
      else onScreen.delete(panel);
      panel.point(viewport, null);
    }
    redraw();
  };
  const watcher = new IntersectionObserver(watch, { rootMargin: '200px' });

  const list = (): void => {
    const wanted = byId<HTMLInputElement>('filter').value.trim().toLowerCase();
    const found = panels.filter(({ name }) => name.toLowerCase().includes(wanted));
    const sections = found.slice(0, MOST_PANELS).map(({ section }) => section);
    watcher.disconnect();
    onScreen.clear();
    byId('panels').replaceChildren(...sections);
    for (const section of sections) watcher.observe(section);
    const rest = found.length > MOST_PANELS ? `${amount(found.length - MOST_PANELS)} more: type to find one.` : '';
    byId('unlisted').textContent = found.length === 0 ? 'No series has that in its name.' : rest;
  };
  byId('filter').addEventListener('input', list);
  new ResizeObserver(redraw).observe(byId('panels'));
  followGestures(byId('panels'), viewport, point);
  list();
  viewport.show(viewport.whole);
}

try {
  start();
} catch (error) {
  byId('totals').textContent = `The series cannot be shown. ${String(error)}`;
  throw error;
}
