import { useEffect, useEffectEvent, useId, useLayoutEffect, useRef, type ReactNode } from 'react';
import { interpolate, type SurfacePoint } from '../../mesh/mesh.ts';
import { leastBy } from '../../numeric/arrays.ts';
import type { Vec3 } from '../../numeric/vec3.ts';
import type { ColourKey } from '../ui/legend.tsx';
import { Notice } from '../ui/notice.tsx';
import { listenForGestures, type GestureHost, type Spot } from './gestures.ts';
import type { Layer } from './layer.ts';
import { drawMarks, type Mark, type PlacedMark } from './marks.ts';
import type { Orbit } from './orbit.ts';
import { printables, type Printable } from './picture.ts';
import { Projection } from './projection.ts';
import './scene.css';
import { hasWebGl, Stage, type PaintMeshes } from './stage.tsx';

/** What lies under the pointer. */
export interface Pointed {
  /** On the first layer. */
  point: SurfacePoint | null;
  markId: number | null;
  shift: boolean;
}

interface ViewportProps {
  label: string;
  orbit: Orbit;
  /** The first is the one that is pointed at, and that hides marks. Memoize the list, or every render draws. */
  layers: Layer[];
  marks?: Mark[];
  /** Follows the orbit as its mirror image would. */
  mirrored?: boolean;
  /** A figure in the plane, which pans but does not turn. */
  flat?: boolean;
  /** Half the model's width and height as first seen. With it, a long model fills a long view. */
  extent?: [number, number];
  /** For its picture: the legend of its colours, and how long a model's unit is in its file. */
  colourKey?: ColourKey;
  unitLength?: number;
  onHover?(pointed: Pointed | null): void;
  onPick?(pointed: Pointed): void;
  /** Makes marks draggable over the surface. `first` is true for the first move of a drag. */
  onDrag?(markId: number, point: SurfacePoint, first: boolean): void;
  /** A mark that was dragged is let go. */
  onDrop?(markId: number): void;
}

const CLOSE = 1.2;
const REACH = { mouse: 7, touch: 14 };

/** A 3D view that fills its parent: meshes in WebGL, under marks on a plain canvas. */
export function Viewport(props: ViewportProps): ReactNode {
  if (hasWebGl()) return <LiveViewport {...props} />;
  return (
    <div className="viewport unavailable">
      <Notice tone="warning">
        This view needs WebGL 2. Turn on hardware acceleration in the browser’s settings, or try another
        browser. Distances and exports work without it.
      </Notice>
    </div>
  );
}

function LiveViewport({
  label,
  orbit,
  layers,
  marks,
  mirrored = false,
  flat = false,
  extent,
  colourKey,
  unitLength,
  onHover,
  onPick,
  onDrag,
  onDrop,
}: ViewportProps): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  const overlay = useRef<HTMLCanvasElement>(null);
  const placed = useRef<PlacedMark[]>([]);
  const painter = useRef<PaintMeshes>(null);
  const helpId = useId();
  const shape = layers.at(0)?.shape;

  const size = (): [number, number] => [
    element.current?.clientWidth ?? 1,
    element.current?.clientHeight ?? 1,
  ];
  const projection = (width: number, height: number): Projection =>
    new Projection(orbit.matrix(mirrored), width, height);

  const placeMarks = (view: Projection): PlacedMark[] => {
    const places = new Map<Mark | undefined, PlacedMark>();
    for (const mark of marks ?? []) {
      const hidden = !flat && !!shape && view.hides(shape, mark.position);
      if (mark.persistent || !hidden)
        places.set(mark, { ...mark, ...view.pixelOf(mark.position), hidden, lineTo: undefined });
    }
    return Array.from(places, ([mark, place]) => ({ ...place, lineTo: places.get(mark?.lineTo) }));
  };

  const redraw = useEffectEvent(() => {
    const pen = overlay.current?.getContext('2d');
    if (!pen) return;
    const [width, height] = size().map((length) => Math.round(length * devicePixelRatio));
    if (pen.canvas.width !== width || pen.canvas.height !== height)
      Object.assign(pen.canvas, { width, height });
    pen.reset();
    pen.scale(devicePixelRatio, devicePixelRatio);
    placed.current = placeMarks(projection(...size()));
    drawMarks(pen, placed.current, ...size());
  });

  const fill = useEffectEvent(() => {
    if (!extent) return;
    const [width, height] = size();
    orbit.rest(
      Math.max(1, Math.min(width / extent[0], height / (1.1 * extent[1])) / Math.min(width, height) || 1),
    );
  });

  const printable = useEffectEvent((): Printable => ({
    aspect: size()[1] / size()[0],
    colourKey,
    unitLength: unitLength && unitLength / orbit.zoom,
    draw(pen, width, height) {
      painter.current?.(pen, width, height);
      drawMarks(pen, placeMarks(projection(width, height)), width, height);
    },
  }));

  // A drag outlasts renders, and must not act on the props that it began with.
  const drag = useEffectEvent((id: number, point: SurfacePoint, first: boolean) =>
    onDrag?.(id, point, first),
  );
  const drop = useEffectEvent((id: number) => onDrop?.(id));

  const host = useEffectEvent((): GestureHost => {
    const pointAt = ({ x, y }: Spot): SurfacePoint | null =>
      shape ? projection(...size()).pointAt(shape, x, y) : null;
    const pointed = (spot: Spot): Pointed => ({
      point: pointAt(spot),
      markId: markAt(placed.current, spot),
      shift: spot.shift,
    });
    return {
      orbit,
      mirrored,
      flat,
      hover(spot) {
        const under = spot && pointed(spot);
        element.current?.classList.toggle('on-mark', !!onDrag && typeof under?.markId === 'number');
        onHover?.(under);
      },
      pick: (spot) => onPick?.(pointed(spot)),
      grab(start) {
        // Seen from close by, the end of a long bone would swing out of sight about the middle.
        const held = orbit.closeness > CLOSE && pointAt(start);
        if (held && shape)
          orbit.pivotAt(interpolate(shape.faces, shape.positions, 3, held) as Vec3, mirrored);
        const id = markAt(placed.current, start);
        if (id === null || !onDrag) return null;
        let moves = 0;
        return {
          move(spot) {
            const point = pointAt(spot);
            if (point) drag(id, point, moves++ === 0);
          },
          end: () => moves > 0 && drop(id),
        };
      },
    };
  });

  useLayoutEffect(() => fill(), [extent, orbit]);
  useEffect(() => redraw(), [marks, shape, mirrored, orbit]);
  useEffect(() => orbit.subscribe(() => redraw()), [orbit]);
  useEffect(() => {
    printables.set(label, () => printable());
    return () => void printables.delete(label);
  }, [label]);
  useEffect(() => {
    if (!element.current) return;
    const listening = new AbortController();
    const resizes = new ResizeObserver(() => {
      fill();
      redraw();
    });
    listenForGestures(element.current, () => host(), listening.signal);
    resizes.observe(element.current);
    return () => {
      listening.abort();
      resizes.disconnect();
    };
  }, []);

  return (
    <div
      ref={element}
      className={`viewport ${onPick ? 'pickable' : ''}`}
      role="application"
      tabIndex={0}
      aria-label={label}
      aria-describedby={helpId}
    >
      <Stage painter={painter} orbit={orbit} mirrored={mirrored} layers={layers} />
      <canvas ref={overlay} className="marks" aria-hidden />
      <p id={helpId} className="keys hint">
        {flat ? 'Arrows move' : 'Arrows and [ ] turn · Shift + arrows move'} · + − zoom · 0 resets
        {onPick && ' · Enter picks the centre'}
      </p>
    </div>
  );
}

function markAt(marks: PlacedMark[], { x, y, touch }: Spot): number | null {
  const gap = (mark: PlacedMark): number => Math.hypot(mark.x - x, mark.y - y);
  const near = marks.filter(
    (mark) => mark.id !== undefined && !mark.hidden && gap(mark) <= REACH[touch ? 'touch' : 'mouse'],
  );
  return near.length > 0 ? (leastBy(near, gap).id ?? null) : null;
}
