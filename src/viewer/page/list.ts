import { byId, element } from './dom.js';
import { amount, clock } from './labels.js';
import { type Actor, type Scene, stretchOf } from './scene.js';

const MOST_ROWS = 500;
const compareIds = new Intl.Collator('en', { numeric: true }).compare;

/** The tracks as a group of radio buttons, which gives them the arrow keys. */
export class TrackList {
  private readonly scene: Scene;
  private readonly inOrder: Actor[];
  private readonly onPick: (actor: Actor) => void;
  private readonly filter = byId<HTMLInputElement>('filter');
  private readonly radios = new Map<Actor, HTMLInputElement>();
  private chosen: Actor | null = null;

  constructor(scene: Scene, onPick: (actor: Actor) => void) {
    this.scene = scene;
    this.onPick = onPick;
    this.inOrder = scene.actors.toSorted((a, b) => compareIds(a.id, b.id));
    this.filter.addEventListener('input', () => this.fill());
    this.fill();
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

  private rowOf(actor: Actor, [from, to]: number[]): HTMLElement {
    const radio = Object.assign(element('input'), { type: 'radio', name: 'track', checked: actor === this.chosen });
    radio.addEventListener('change', () => this.onPick(actor));
    this.radios.set(actor, radio);
    const [start, end] = actor.span;
    const bar = element('i');
    bar.style.setProperty('--from', `${(100 * (start - from)) / (to - from || 1)}%`);
    bar.style.setProperty('--share', `${(100 * (end - start)) / (to - from || 1)}%`);
    const length = element('span', this.scene.units.ofLength(actor.length));
    const row = element('label', radio, element('b', actor.id), length, bar);
    row.title = `${actor.id}\n${clock(start)} to ${clock(end)} UTC`;
    return row;
  }
}
