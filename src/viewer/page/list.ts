import { type Stretch, stretchOf } from '../content.js';
import { byId, element } from '../shared/dom.js';
import { amount, howMany, lasting } from './labels.js';
import type { Actor, Scene } from './scene.js';

const MOST_ROWS = 500;
const compareIds = new Intl.Collator('en', { numeric: true }).compare;

/** What the list can be sorted by. A row shows the quantity that it is sorted by. */
interface Order {
  /** Null for the order of the ids. */
  keyOf: ((actor: Actor) => number) | null;
  textOf: (actor: Actor, scene: Scene) => string;
  startsWithMost?: boolean;
}

const lengthText: Order['textOf'] = ({ length }, { units }) => units.ofLength(length);

const byAmount = (keyOf: (actor: Actor) => number, text: (key: number, scene: Scene) => string): Order => ({
  keyOf,
  textOf: (actor, scene) => text(keyOf(actor), scene),
  startsWithMost: true,
});

/** By the values of the options in the markup. */
export const ORDERS: Record<string, Order> = {
  id: { keyOf: null, textOf: lengthText },
  start: { keyOf: ({ span }) => span[0], textOf: ({ span }, { clock }) => clock.text(span[0]).slice(0, 16) },
  length: { keyOf: ({ length }) => length, textOf: lengthText, startsWithMost: true },
  duration: byAmount(({ span }) => span[1] - span[0], lasting),
  speed: byAmount(
    ({ speed }) => speed?.maxValue() ?? 0,
    (speed, { units }) => units.ofSpeed(speed),
  ),
  stops: byAmount(
    ({ stops }) => stops.length,
    (count) => howMany(count, 'stop'),
  ),
  silence: byAmount(({ silentTime }) => silentTime, lasting),
};

/** Ties stay in the order of their ids. */
export function sorted(actors: Actor[], { keyOf }: Order, mostFirst: boolean): Actor[] {
  const byIds = actors.toSorted((a, b) => compareIds(a.id, b.id));
  if (keyOf === null) return mostFirst ? byIds.reverse() : byIds;
  return byIds.sort((a, b) => (mostFirst ? keyOf(b) - keyOf(a) : keyOf(a) - keyOf(b)));
}

/** A gradient over a track's time that is faint in its silences, but for those that are too short to see. */
function heardMask({ span: [start, end], silences }: Actor): string {
  const percent = (time: number): string => `${((100 * (time - start)) / (end - start)).toFixed(1)}%`;
  const stops = silences
    .filter(([from, to]) => to - from > (end - start) / 250)
    .map(([from, to]) => `#000 0 ${percent(from)}, #0003 0 ${percent(to)}, `);
  return `linear-gradient(to right, ${stops.join('')}#000 0 100%)`;
}

/** The tracks as a group of radio buttons, which gives them the arrow keys. */
export class TrackList {
  private readonly scene: Scene;
  private readonly onPick: (actor: Actor) => void;
  private readonly filter = byId<HTMLInputElement>('filter');
  private readonly radios = new Map<Actor, HTMLInputElement>();
  private order = ORDERS.id;
  private inOrder: Actor[] = [];
  private chosen: Actor | null = null;

  constructor(scene: Scene, onPick: (actor: Actor) => void) {
    this.scene = scene;
    this.onPick = onPick;
    const [select, direction] = [byId<HTMLSelectElement>('order'), byId('direction')];
    const sort = (mostFirst = ORDERS[select.value].startsWithMost ?? false): void => {
      this.order = ORDERS[select.value];
      this.inOrder = sorted(scene.actors, this.order, mostFirst);
      direction.ariaPressed = String(mostFirst);
      this.fill();
      byId('list').scrollTop = 0;
    };
    select.addEventListener('change', () => sort());
    direction.addEventListener('click', () => sort(direction.ariaPressed !== 'true'));
    this.filter.addEventListener('input', () => this.fill());
    sort();
  }

  choose(actor: Actor | null): void {
    this.chosen = actor;
    for (const [owner, radio] of this.radios) radio.checked = owner === actor;
    // Only the list scrolls: on a narrow screen the map must stay in view.
    const [list, row] = [byId('list'), actor && this.radios.get(actor)?.parentElement];
    if (!row) return;
    const [outer, inner] = [list.getBoundingClientRect(), row.getBoundingClientRect()];
    list.scrollTop += Math.min(0, inner.top - outer.top) + Math.max(0, inner.bottom - outer.bottom);
  }

  private fill(): void {
    const wanted = this.filter.value.trim().toLowerCase();
    const found = this.inOrder.filter(({ id }) => id.toLowerCase().includes(wanted));
    const whole = stretchOf(this.scene.present.timeSpan());
    this.radios.clear();
    byId('list').replaceChildren(...found.slice(0, MOST_ROWS).map((actor) => this.rowOf(actor, whole)));
    const rest = found.length > MOST_ROWS ? `${amount(found.length - MOST_ROWS)} more: type to find one.` : '';
    byId('unlisted').textContent = found.length === 0 ? 'No track has that in its id.' : rest;
  }

  private rowOf(actor: Actor, [from, to]: Stretch): HTMLElement {
    const { clock } = this.scene;
    const radio = Object.assign(element('input'), { type: 'radio', name: 'track', checked: actor === this.chosen });
    radio.addEventListener('change', () => this.onPick(actor));
    this.radios.set(actor, radio);
    const [start, end] = actor.span;
    const bar = element('i');
    bar.style.setProperty('--from', `${(100 * (start - from)) / (to - from || 1)}%`);
    bar.style.setProperty('--share', `${(100 * (end - start)) / (to - from || 1)}%`);
    if (actor.silences.length > 0) bar.style.setProperty('--heard', heardMask(actor));
    const row = element(
      'label',
      radio,
      element('b', actor.id),
      element('span', this.order.textOf(actor, this.scene)),
      bar,
    );
    row.title = `${actor.id}\n${clock.text(start)} to ${clock.text(end)}`;
    return row;
  }
}
