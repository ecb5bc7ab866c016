// Zooming and panning, by pointer, wheel, buttons and keys.
import { byId } from '../shared/dom.js';
import type { Viewport } from './viewport.js';

/** A shorter drag is a click. */
const LEAST_DRAG_PIXELS = 6;

/** Called with the time under the pointer, if any, and the time at which a drag began. */
type OnPoint = (time: number | null, since?: number) => void;

function followPointer(area: HTMLElement, viewport: Viewport, onPoint: OnPoint): void {
  let drag: { plot: Element; time: number; x: number } | undefined;
  const plotOf = ({ target }: Event): Element | null => drag?.plot ?? (target as Element).closest('.u-over');
  const timeOf = (plot: Element, { clientX }: MouseEvent): number => {
    const { left, width } = plot.getBoundingClientRect();
    return viewport.timeAt(Math.max(0, Math.min((clientX - left) / width, 1)));
  };
  const point = (event: PointerEvent): void => {
    const plot = plotOf(event);
    onPoint(plot && timeOf(plot, event), drag?.time);
  };
  area.addEventListener('pointerdown', (event) => {
    const plot = plotOf(event);
    if (plot === null || event.button !== 0) return;
    drag = { plot, time: timeOf(plot, event), x: event.clientX };
    point(event);
  });
  addEventListener('pointermove', point);
  addEventListener('pointerup', (event) => {
    if (drag === undefined) return;
    const times = [drag.time, timeOf(drag.plot, event)];
    if (Math.abs(event.clientX - drag.x) >= LEAST_DRAG_PIXELS) viewport.show([Math.min(...times), Math.max(...times)]);
    drag = undefined;
    point(event);
  });
  addEventListener('pointercancel', () => {
    drag = undefined;
    onPoint(null);
  });
  area.addEventListener('dblclick', (event) => plotOf(event) && viewport.show(viewport.whole));
  // The plain wheel scrolls the page. A pinch on a touchpad arrives with the control key.
  const onWheel = (event: WheelEvent): void => {
    const plot = plotOf(event);
    const zooms = event.ctrlKey || event.metaKey;
    const sideways = event.shiftKey
      ? event.deltaX + event.deltaY
      : Math.abs(event.deltaX) > Math.abs(event.deltaY)
        ? event.deltaX
        : 0;
    if (plot === null || !(zooms || sideways)) return;
    event.preventDefault();
    if (zooms) viewport.zoom(2 ** Math.max(-0.5, Math.min(event.deltaY / 60, 0.5)), timeOf(plot, event));
    else viewport.pan(sideways / plot.clientWidth);
    onPoint(timeOf(plot, event));
  };
  area.addEventListener('wheel', onWheel, { passive: false });
}

export function followGestures(area: HTMLElement, viewport: Viewport, onPoint: OnPoint): void {
  followPointer(area, viewport, onPoint);
  const actions: [button: string, keys: string[], act: () => void][] = [
    ['earlier', ['ArrowLeft'], () => viewport.pan(-0.5)],
    ['later', ['ArrowRight'], () => viewport.pan(0.5)],
    ['zoom-in', ['+', '='], () => viewport.zoom(0.5)],
    ['zoom-out', ['-'], () => viewport.zoom(2)],
    ['show-all', ['Escape'], () => viewport.show(viewport.whole)],
  ];
  for (const [button, , act] of actions) byId(button).addEventListener('click', act);
  addEventListener('keydown', ({ key, target, ctrlKey, metaKey, altKey }) => {
    if (target === byId('filter') || ctrlKey || metaKey || altKey) return;
    actions.find(([, keys]) => keys.includes(key))?.[2]();
  });
}
