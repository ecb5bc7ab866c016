// The page's entry: reads the data beside it, and ties the map, the list, the chart and the clock together.
import type { ShownTrack } from '../content.js';
import { Chart, type Plot } from './chart.js';
import { byId, element } from './dom.js';
import { amount, howMany, inARow, lasting } from './labels.js';
import { TrackList } from './list.js';
import { TrackMap } from './map.js';
import { SPEED_COLOURS } from './palette.js';
import { Player } from './player.js';
import { type Actor, Scene, stretchOf } from './scene.js';

function* embeddedTracks(): Generator<ShownTrack> {
  for (const script of document.querySelectorAll('script.track')) yield JSON.parse(script.textContent);
}

function showHeadings({ settings, units, actors, fixes, topSpeed }: Scene): void {
  const length = actors.reduce((sum, actor) => sum + actor.length, 0);
  const totals = [howMany(actors.length, 'track'), howMany(fixes, 'fix', 'fixes'), units.ofLength(length)];
  byId('title').textContent = byId('title').title = settings.title;
  byId('totals').textContent = inARow(totals);
  byId('speed-key').hidden = actors.every(({ speed }) => speed === null);
  byId('speed-title').textContent = `Speed, ${units.speedName}`;
  byId('ramp').style.background = `linear-gradient(to right, ${SPEED_COLOURS})`;
  const marks = ['0', amount(topSpeed / 2), `${amount(topSpeed)}+`];
  byId('ramp-labels').append(...marks.map((mark) => element('span', mark)));
  byId('stop-rule').textContent = `Stops: ${settings.stopRule}`;
  byId('attribution').textContent = settings.attribution ?? '';
}

/** A bare number would not read as a heading. */
const nameOf = ({ id }: Actor): string => (/^\d*$/.test(id) ? `Track ${id}` : id);

function factsOf({ path, speed, length, span, stops }: Actor, { units }: Scene): string {
  const facts = [howMany(path.numInstants(), 'fix', 'fixes')];
  if (speed) {
    facts.push(`${units.ofLength(length)} in ${lasting(span[1] - span[0])}`);
    facts.push(`mean ${amount(speed.twAvg())}, top ${units.ofSpeed(speed.maxValue())}`);
  }
  return inARow(stops.length > 0 ? [...facts, howMany(stops.length, 'stop')] : facts);
}

function plotOf(actor: Actor | null, { present, topSpeed }: Scene): Plot {
  return actor
    ? { name: `the speed of ${actor.id}`, value: actor.speed, span: actor.span, stops: actor.stops, topSpeed }
    : {
        name: 'how many tracks have a position',
        value: present,
        inGaps: 0,
        span: stretchOf(present.timeSpan()),
        stops: [],
      };
}

function readingAt(time: number, actor: Actor | null, { present, units }: Scene): string {
  if (actor === null) return `${howMany(present.valueAt(time) ?? 0, 'track')} on the map`;
  const speed = actor.speed?.valueAt(time);
  return speed == null ? '' : units.ofSpeed(speed);
}

/** The middle of the first time when most tracks are on the map. */
function busiestTime({ present }: Scene): number {
  const [from, to] = stretchOf((present.atMax() ?? present).getTime().spans()[0]);
  return (from + to) / 2;
}

function start(): void {
  const scene = new Scene(JSON.parse(byId('settings').textContent), embeddedTracks());
  const only = scene.actors.length === 1 ? scene.actors[0] : null;
  let chosen: Actor | null = null;
  showHeadings(scene);
  const map = new TrackMap(scene, (actor, time) => choose(actor, false, time));
  const list = new TrackList(scene, (actor) => choose(actor, true));
  const chart = new Chart((share) => player.seekShare(share));
  const player = new Player((time, share) => {
    map.showTime(time);
    chart.showShare(share);
    byId('reading').textContent = readingAt(time, chosen, scene);
  });

  function choose(actor: Actor | null, shouldFit: boolean, time = player.time): void {
    chosen = actor;
    byId('subject-name').textContent = actor ? nameOf(actor) : 'All tracks';
    byId('subject-facts').textContent = actor ? factsOf(actor, scene) : 'Choose one to see its speed';
    byId('show-all').hidden = actor === only;
    map.choose(actor, shouldFit);
    list.choose(actor);
    chart.show(plotOf(actor, scene));
    player.cover((actor?.path ?? scene.present).getTime().spans().map(stretchOf));
    player.seek(actor && time > actor.span[1] ? actor.span[0] : time);
  }

  byId('show-all').addEventListener('click', () => choose(only, true));
  addEventListener('keydown', (event) => {
    const usesSpace = (event.target as Element).matches('button, select, a, #filter, #show-stops');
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
