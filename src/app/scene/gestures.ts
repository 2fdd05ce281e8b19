import type { Orbit } from './orbit.ts';
import { pixelsPerUnit } from './projection.ts';

/** A place in the view, in pixels. */
export interface Spot {
  x: number;
  y: number;
  shift: boolean;
  touch: boolean;
}

export interface GestureHost {
  orbit: Orbit;
  mirrored: boolean;
  /** Drags pan, and nothing turns. */
  flat: boolean;
  hover(spot: Spot | null): void;
  pick(spot: Spot): void;
  /** Gives what follows a drag that starts here, or null to let it move the view. */
  grab(spot: Spot): { move(spot: Spot): void; end(): void } | null;
}

const CLICK_SLOP = 5;
const RADIANS_PER_UNIT = 1.6;
const KEY_STEP = 0.06;
const arrows: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/** Lets mouse, touch and keyboard move a view and point in it, until `signal` aborts. */
export function listenForGestures(element: HTMLElement, host: () => GestureHost, signal: AbortSignal): void {
  const pointers = new Map<number, Spot>();
  let press: { start: Spot; moved: boolean; drag: ReturnType<GestureHost['grab']> } | null = null;

  const on = <Type extends keyof HTMLElementEventMap>(
    type: Type,
    hear: (event: HTMLElementEventMap[Type]) => void,
  ): void => element.addEventListener(type, hear, { signal, passive: false });
  const spotOf = (event: MouseEvent): Spot => {
    const { left, top } = element.getBoundingClientRect();
    const touch = event instanceof PointerEvent && event.pointerType === 'touch';
    return { x: event.clientX - left, y: event.clientY - top, shift: event.shiftKey, touch };
  };
  const hand = (): number => (host().mirrored ? -1 : 1);
  const between = (from: Spot, to: Spot): [number, number] => {
    const unit = pixelsPerUnit(element.clientWidth, element.clientHeight);
    return [(hand() * (to.x - from.x)) / unit, (from.y - to.y) / unit];
  };
  const centre = (shift = false): Spot => ({
    x: element.clientWidth / 2,
    y: element.clientHeight / 2,
    shift,
    touch: false,
  });
  const move = ([x, y]: [number, number], pans: boolean): void => {
    const { orbit, flat } = host();
    if (pans || flat) orbit.pan(x, y);
    else orbit.turn(RADIANS_PER_UNIT * x, RADIANS_PER_UNIT * y);
  };
  const pinch = (still: Spot, from: Spot, to: Spot): void => {
    const [before, after] = [between(still, from), between(still, to)];
    const { orbit, flat } = host();
    orbit.magnify(Math.hypot(...after) / Math.hypot(...before) || 1, ...between(centre(), from));
    orbit.pan((after[0] - before[0]) / 2, (after[1] - before[1]) / 2);
    if (!flat) orbit.roll(Math.atan2(after[1], after[0]) - Math.atan2(before[1], before[0]));
  };

  const release = (): void => {
    press?.drag?.end();
    if (press) press.drag = null;
  };

  on('pointerdown', (event) => {
    const start = spotOf(event);
    element.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, start);
    const primary = pointers.size === 1 && event.button === 0;
    release();
    press = { start, moved: !primary, drag: primary ? host().grab(start) : null };
  });
  on('pointermove', (event) => {
    const [from, to] = [pointers.get(event.pointerId), spotOf(event)];
    if (!from || !press) return host().hover(to);
    press.moved ||= Math.hypot(to.x - press.start.x, to.y - press.start.y) > CLICK_SLOP;
    if (!press.moved) return;
    pointers.set(event.pointerId, to);
    const still = [...pointers.values()].find((spot) => spot !== to);
    if (still) pinch(still, from, to);
    else if (press.drag) press.drag.move(to);
    else move(between(from, to), event.buttons > 1 || event.shiftKey);
  });
  on('pointerup', (event) => {
    if (pointers.delete(event.pointerId) && press?.moved === false) host().pick(spotOf(event));
    release();
  });
  on('pointercancel', ({ pointerId }) => {
    pointers.delete(pointerId);
    release();
  });
  on('pointerleave', () => host().hover(null));
  on('blur', () => host().hover(null));
  on('contextmenu', (event) => event.preventDefault());
  // Chromium takes a quick drag for a fling, and would swallow the tap that follows it.
  on('touchmove', (event) => event.preventDefault());
  on('wheel', (event) => {
    event.preventDefault();
    const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : 30 * event.deltaY;
    // A trackpad's pinch comes as small steps of the wheel with Ctrl.
    host().orbit.magnify(
      Math.exp(-pixels / (event.ctrlKey ? 120 : 600)),
      ...between(centre(), spotOf(event)),
    );
  });
  on('keydown', (event) => {
    const { key, shiftKey } = event;
    const { orbit, flat } = host();
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (key in arrows) move([hand() * KEY_STEP * arrows[key][0], KEY_STEP * arrows[key][1]], shiftKey);
    else if (key === '+' || key === '=') orbit.magnify(1.2);
    else if (key === '-') orbit.magnify(1 / 1.2);
    else if (!flat && (key === '[' || key === ']')) orbit.roll(hand() * (key === '[' ? 0.1 : -0.1));
    else if (key === '0' || key === 'Home') orbit.reset();
    else if (key === 'Enter' || key === ' ') host().pick(centre(shiftKey));
    else return;
    event.preventDefault();
    host().hover(centre());
  });
}
