// The map page's entry: reads the data beside it, and ties the map, the list, the chart and the clock together.
import { type Settings, type ShownTrack, stretchOf } from '../content.js';
import { byId, element, embedded } from '../shared/dom.js';
import { Chart, type Plot } from './chart.js';
import { amount, howMany, inARow, lasting, toPrecisionOf } from './labels.js';
import { TrackList } from './list.js';
import { TrackMap } from './map.js';
import { SPEED_COLOURS } from './palette.js';
import { Player } from './player.js';
import { type Actor, Scene } from './scene.js';

function showHeadings({ settings, units, actors, fixes, topSpeed }: Scene): void {
  const length = actors.reduce((sum, actor) => sum + actor.length, 0);
  const silences = actors.reduce((sum, actor) => sum + actor.silences.length, 0);
  const totals = [howMany(actors.length, 'track'), howMany(fixes, 'fix', 'fixes'), units.ofLength(length)];
  if (silences > 0) totals[2] += ` outside ${howMany(silences, 'silence')}`;
  byId('title').textContent = byId('title').title = settings.title;
  byId('totals').textContent = inARow(settings.zone ? [...totals, `times in ${settings.zone}`] : totals);
  byId('speed-key').hidden = actors.every(({ speed }) => speed === null);
  byId('speed-title').textContent = `Speed, ${units.speedName}`;
  byId('ramp').style.background = `linear-gradient(to right, ${SPEED_COLOURS})`;
  const marks = ['0', amount(topSpeed / 2), `${amount(topSpeed)}+`];
  byId('ramp-labels').append(...marks.map((mark) => element('span', mark)));
  byId('stop-rule').textContent = `Stops: ${settings.stopRule}`;
  byId('silence-key').hidden = silences === 0;
  byId('silence-rule').textContent = settings.silenceRule ? `Silences: ${settings.silenceRule}` : 'Silences';
  byId('zone-key').hidden = settings.zones === undefined;
  byId('attribution').textContent = settings.attribution ?? (settings.land ? 'Coasts: Natural Earth' : '');
  byId<HTMLSelectElement>('quantity').append(...(settings.measures ?? []).map((name) => new Option(name)));
  byId<HTMLSelectElement>('quantity').selectedIndex = settings.measures ? 1 : 0;
}

/** The measure that the chart is to show, or null for the speed. */
const chosenMeasure = ({ settings }: Scene): string | null =>
  settings.measures?.[byId<HTMLSelectElement>('quantity').selectedIndex - 1] ?? null;

/** A bare number would not read as a heading. */
const nameOf = ({ id }: Actor): string => (/^\d*$/.test(id) ? `Track ${id}` : id);

function factsOf({ path, speed, length, span, stops, silentTime }: Actor, { units }: Scene): string {
  const facts = [howMany(path.numInstants(), 'fix', 'fixes')];
  if (speed) {
    facts.push(`${units.ofLength(length)} in ${lasting(span[1] - span[0] - silentTime)}`);
    facts.push(`mean ${amount(speed.twAvg())}, top ${units.ofSpeed(speed.maxValue())}`);
  }
  if (stops.length > 0) facts.push(howMany(stops.length, 'stop'));
  if (silentTime > 0) facts.push(`silent for ${lasting(silentTime)}`);
  return inARow(facts);
}

function plotOf(actor: Actor | null, scene: Scene): Plot {
  if (actor === null) {
    const [value, name] = [scene.present, 'how many tracks have a position'];
    return { kind: 'count', name, value, span: stretchOf(value.timeSpan()), stops: [], silences: [] };
  }
  const { span, stops, silences } = actor;
  const name = chosenMeasure(scene);
  return name === null
    ? { kind: 'speed', name: 'speed', value: actor.speed, span, stops, silences }
    : { kind: 'measure', name, value: actor.measures.get(name) ?? null, span, stops, silences };
}

function readingAt(time: number, { kind, name, value, silences }: Plot, { units }: Scene): string {
  const silence = silences.find(([from, to]) => from < time && time < to);
  if (silence) return `Silent for ${lasting(silence[1] - silence[0])}`;
  const reading = value?.valueAt(time) ?? null;
  if (kind === 'count') return `${howMany(reading ?? 0, 'track')} on the map`;
  if (value === null || reading === null) return '';
  return kind === 'speed'
    ? units.ofSpeed(reading)
    : `${name} ${toPrecisionOf(value.maxValue() - value.minValue())(reading)}`;
}

/** The middle of the first time when most tracks are on the map. */
function busiestTime({ present }: Scene): number {
  const [from, to] = stretchOf((present.atMax() ?? present).getTime().spans()[0]);
  return (from + to) / 2;
}

function start(): void {
  const [settings] = embedded<Settings>('#settings');
  const scene = new Scene(settings, embedded<ShownTrack>('.track'));
  const only = scene.actors.length === 1 ? scene.actors[0] : null;
  let chosen: Actor | null = null;
  let plot: Plot;
  showHeadings(scene);
  const map = new TrackMap(scene, (actor, time) => choose(actor, false, time));
  const list = new TrackList(scene, (actor) => choose(actor, true));
  const chart = new Chart(scene, (share) => player.seekShare(share));
  const player = new Player(scene.clock, (time, share) => {
    map.showTime(time);
    chart.showShare(share);
    byId('reading').textContent = readingAt(time, plot, scene);
  });

  function choose(actor: Actor | null, shouldFit: boolean, time = player.time): void {
    chosen = actor;
    plot = plotOf(actor, scene);
    byId('subject-name').textContent = actor ? nameOf(actor) : 'All tracks';
    const facts = actor ? factsOf(actor, scene) : `Choose one to see its ${chosenMeasure(scene) ?? 'speed'}`;
    byId('subject-facts').textContent = byId('subject-facts').title = facts;
    byId('show-all').hidden = actor === only;
    byId('quantity').hidden = actor === null || settings.measures === undefined;
    map.choose(actor, shouldFit);
    list.choose(actor);
    chart.show(plot);
    player.cover((actor?.path ?? scene.present).getTime().spans().map(stretchOf));
    player.seek(actor && time > actor.span[1] ? actor.span[0] : time);
  }

  byId('show-all').addEventListener('click', () => choose(only, true));
  byId('quantity').addEventListener('change', () => choose(chosen, false));
  addEventListener('keydown', (event) => {
    const usesSpace = (event.target as Element).matches('button, select, a, #filter, [type=checkbox]');
    if (event.key === 'Escape' && event.target !== byId('filter')) choose(only, true);
    if (event.key !== ' ' || usesSpace || (event.target as Element).matches('[type=radio]:not(:checked)')) return;
    event.preventDefault();
    player.toggle();
  });
  choose(only, false, busiestTime(scene));
}

try {
  start();
} catch (error) {
  byId('totals').textContent = `The tracks cannot be shown. ${String(error)}`;
  throw error;
}
