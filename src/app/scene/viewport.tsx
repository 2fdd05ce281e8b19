import { useEffect, useEffectEvent, useId, useRef, type ReactNode } from 'react';
import type { SurfacePoint } from '../../mesh/mesh.ts';
import { leastBy } from '../../numeric/arrays.ts';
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
  /** For its picture: the legend of its colours, and how long a model's unit is in its file. */
  colourKey?: ColourKey;
  unitLength?: number;
  onHover?(pointed: Pointed | null): void;
  onPick?(pointed: Pointed): void;
  /** Makes marks draggable: gives what follows the drag of one over the surface. */
  onGrab?(markId: number): (point: SurfacePoint) => void;
}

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
  colourKey,
  unitLength,
  onHover,
  onPick,
  onGrab,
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

  const placeMarks = (view: Projection): PlacedMark[] =>
    (marks ?? [])
      .map((mark) => ({
        ...mark,
        ...view.pixelOf(mark.position),
        hidden: !flat && !!shape && view.hides(shape, mark.position),
      }))
      .filter(({ hidden, persistent }) => persistent || !hidden);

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

  const printable = useEffectEvent((): Printable => ({
    aspect: size()[1] / size()[0],
    colourKey,
    unitLength: unitLength && unitLength / orbit.zoom,
    draw(pen, width, height) {
      painter.current?.(pen, width, height);
      drawMarks(pen, placeMarks(projection(width, height)), width, height);
    },
  }));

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
      hover: (spot) => onHover?.(spot && pointed(spot)),
      pick: (spot) => onPick?.(pointed(spot)),
      grab(start) {
        const id = markAt(placed.current, start);
        if (id === null || !onGrab) return null;
        const follow = onGrab(id);
        return (spot) => {
          const point = pointAt(spot);
          if (point) follow(point);
        };
      },
    };
  });

  useEffect(() => redraw(), [marks, shape, mirrored, orbit]);
  useEffect(() => orbit.subscribe(() => redraw()), [orbit]);
  useEffect(() => {
    printables.set(label, () => printable());
    return () => void printables.delete(label);
  }, [label]);
  useEffect(() => {
    if (!element.current) return;
    const listening = new AbortController();
    const resizes = new ResizeObserver(() => redraw());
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
