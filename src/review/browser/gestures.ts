import { between, distance, minus, type Point } from '../../geometry/point.js';
import type { Pixel, Viewport } from './viewport.js';

export interface Pointing {
  /** `straight` while Shift is held. */
  hover(at: Point, straight: boolean): void;
  press(at: Point, straight: boolean): void;
}

/** A press that moves less than this is a click. */
const SHAKE_PIXELS = 4;
export const ZOOM_STEP = 1.5;

function listenToPointer(surface: HTMLElement, view: Viewport, pointing: Pointing): void {
  const down = new Map<number, Pixel>();
  let dragged = false;
  const pixelOf = ({ clientX, clientY }: MouseEvent): Pixel => {
    const { left, top } = surface.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };
  surface.addEventListener('pointerdown', (event) => {
    if (event.button > 1) return;
    surface.setPointerCapture(event.pointerId);
    down.set(event.pointerId, pixelOf(event));
    dragged = down.size > 1 || event.button === 1;
  });
  surface.addEventListener('pointermove', (event) => {
    surface.classList.remove('keyed');
    const [before, now] = [down.get(event.pointerId), pixelOf(event)];
    if (before === undefined) return pointing.hover(view.toBoard(now), event.shiftKey);
    if (!dragged && distance(before, now) < SHAKE_PIXELS) return;
    dragged = true;
    down.set(event.pointerId, now);
    const [right, lower] = minus(now, before);
    view.pan(right / down.size, lower / down.size);
    const other = [...down].find(([id]) => id !== event.pointerId)?.[1];
    if (other) view.zoom(distance(now, other) / (distance(before, other) || 1), view.toBoard(between(now, other)));
  });
  surface.addEventListener('pointerup', (event) => {
    if (down.delete(event.pointerId) && !dragged) pointing.press(view.toBoard(pixelOf(event)), event.shiftKey);
  });
  surface.addEventListener('pointercancel', ({ pointerId }) => down.delete(pointerId));
  const wheel = (event: WheelEvent): void => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    // A pinch on a touchpad comes as small turns of the wheel with Ctrl held.
    view.zoom(Math.exp(-pixels / (event.ctrlKey ? 100 : 400)), view.toBoard(pixelOf(event)));
  };
  surface.addEventListener('wheel', wheel, { passive: false });
}

/** The keyboard points with the middle of the picture. */
function listenToKeys(surface: HTMLElement, view: Viewport, pointing: Pointing): void {
  surface.addEventListener('keydown', (event) => {
    const step = event.shiftKey ? 5 : 50;
    const actions: Record<string, () => void> = {
      ArrowLeft: () => view.pan(step, 0),
      ArrowRight: () => view.pan(-step, 0),
      ArrowUp: () => view.pan(0, step),
      ArrowDown: () => view.pan(0, -step),
      '+': () => view.zoom(ZOOM_STEP),
      '=': () => view.zoom(ZOOM_STEP),
      '-': () => view.zoom(1 / ZOOM_STEP),
      Enter: () => pointing.press(view.centre, event.shiftKey),
    };
    if (!(event.key in actions) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    surface.classList.add('keyed');
    actions[event.key]();
    pointing.hover(view.centre, false);
  });
}

/** Drag, wheel, pinch and keys move the view; what is left goes to `pointing`. */
export function listenToGestures(surface: HTMLElement, view: Viewport, pointing: Pointing): void {
  listenToPointer(surface, view, pointing);
  listenToKeys(surface, view, pointing);
}
