import { interpolate, type SurfacePoint } from '../../mesh/mesh.ts';
import { leastBy } from '../../numeric/arrays.ts';
import type { Vec3 } from '../../numeric/vec3.ts';
import type { GestureHost, Spot } from './gestures.ts';
import type { Shape } from './layer.ts';
import type { PlacedMark } from './marks.ts';
import type { Orbit } from './orbit.ts';
import { nearestPoint, type Projection } from './projection.ts';
import type { Drawn } from './use-drawn.ts';

/** What lies under the pointer. */
export interface Pointed {
  /** On the first layer. */
  point: SurfacePoint | null;
  /** In model coordinates, on what is drawn. That may be the full scan, from which `point` lies a little apart. */
  position: Vec3 | null;
  markId: number | null;
  shift: boolean;
}

export interface PointerHandlers {
  onHover?(pointed: Pointed | null): void;
  onPick?(pointed: Pointed): void;
  /** Makes marks draggable over the surface. `first` is true for the first move of a drag. */
  onDrag?(markId: number, point: SurfacePoint, first: boolean, position: Vec3): void;
  /** A mark that was dragged is let go. */
  onDrop?(markId: number): void;
  /** A brush: a drag that starts on the surface, without Shift, paints and does not turn the view. */
  onStroke?: { move(point: SurfacePoint, first: boolean): void; end(): void };
}

/** A view as it is at one moment. */
export interface PointedView extends PointerHandlers {
  element: HTMLElement | null;
  orbit: Orbit;
  mirrored: boolean;
  flat: boolean;
  shape: Shape | undefined;
  drawn: Drawn;
  projection: Projection;
  marks: PlacedMark[];
}

const CLOSE = 1.2;
const REACH = { mouse: 7, touch: 14 };

/** A drag outlasts renders, and must not act on the view that it began with, so `view` gives the present one. */
export function gestureHost(view: () => PointedView): GestureHost {
  const { element, orbit, mirrored, flat, drawn, marks, onHover, onPick, onDrag, onStroke } = view();
  return {
    orbit,
    mirrored,
    flat,
    hover(spot) {
      const under = spot && drawn.searchable ? pointedAt(view(), spot) : null;
      element?.classList.toggle('on-mark', !!onDrag && typeof under?.markId === 'number');
      onHover?.(under);
    },
    pick: (spot) => onPick?.(pointedAt(view(), spot)),
    grab(start) {
      // Seen from close by, the end of a long bone would swing out of sight about the middle.
      const held = orbit.closeness > CLOSE && pointedAt(view(), start).position;
      if (held) orbit.pivotAt(held, mirrored);
      const id = markAt(marks, start);
      if (id === null || !onDrag) return onStroke && !start.shift ? stroke(view, start) : null;
      let moves = 0;
      return {
        move(spot) {
          const { point, position } = pointedAt(view(), spot);
          if (point && position) view().onDrag?.(id, point, moves++ === 0, position);
        },
        end: () => moves > 0 && view().onDrop?.(id),
      };
    },
  };
}

function stroke(view: () => PointedView, start: Spot): ReturnType<GestureHost['grab']> {
  const paint = (spot: Spot, first: boolean): boolean => {
    const { point } = pointedAt(view(), spot);
    if (point) view().onStroke?.move(point, first);
    return point !== null;
  };
  return paint(start, true)
    ? { move: (spot) => paint(spot, false), end: () => view().onStroke?.end() }
    : null;
}

function pointedAt({ shape, drawn: { scan }, projection, marks }: PointedView, spot: Spot): Pointed {
  const nothing = { point: null, position: null, markId: markAt(marks, spot), shift: spot.shift };
  const seen = scan?.shape ?? shape;
  const hit = seen && projection.pointAt(seen, spot.x, spot.y, scan?.tree);
  if (!shape || !seen || !hit) return nothing;
  const position = interpolate(seen.faces, seen.positions, 3, hit) as Vec3;
  return { ...nothing, position, point: scan ? nearestPoint(shape, position) : hit };
}

function markAt(marks: PlacedMark[], { x, y, touch }: Spot): number | null {
  const gap = (mark: PlacedMark): number => Math.hypot(mark.x - x, mark.y - y);
  const near = marks.filter(
    (mark) => mark.id !== undefined && !mark.hidden && gap(mark) <= REACH[touch ? 'touch' : 'mouse'],
  );
  return near.length > 0 ? (leastBy(near, gap).id ?? null) : null;
}
