import {
  useEffect,
  useEffectEvent,
  useId,
  useLayoutEffect,
  useRef,
  useSyncExternalStore,
  type ReactNode,
} from 'react';
import type { Matrix4 } from 'three';
import type { ColourKey } from '../ui/legend.tsx';
import { Notice } from '../ui/notice.tsx';
import { shaper } from './background.ts';
import { displayOf, planeOf, useDisplay, type Unit } from './display.ts';
import { listenForGestures } from './gestures.ts';
import type { Layer } from './layer.ts';
import { scaleBar } from './lengths.ts';
import { drawMarks, type Mark, type PlacedMark } from './marks.ts';
import type { Orbit } from './orbit.ts';
import { gestureHost, type PointedView, type PointerHandlers } from './pointer.ts';
import { boundsOf, cropped, keyOfMarks, printables, type KeyEntry, type Printable } from './printable.ts';
import { isClipped, pixelsPerUnit, Projection } from './projection.ts';
import { useRuler } from './ruler.ts';
import './scene.css';
import { hasWebGl, Stage, type PaintMeshes } from './stage.tsx';
import { useDrawn, type ScanSource } from './use-drawn.ts';

export type { Pointed } from './pointer.ts';

interface ViewportProps extends PointerHandlers {
  label: string;
  /** Views that share one also share their display: see `ViewControls`. */
  orbit: Orbit;
  /** The first is the one that is pointed at, and that hides marks. */
  layers: Layer[];
  marks?: Mark[];
  /** Follows the orbit as its mirror image would. */
  mirrored?: boolean;
  /** A figure in the plane, which pans but does not turn. */
  flat?: boolean;
  /** Half the model's width and height as first seen. With it, a long model fills a long view. */
  extent?: [number, number];
  /** How long a model's unit is in its file. It gives the view a scale bar and a ruler. */
  unitLength?: number;
  unit?: Unit;
  /** Lets the view draw the file's own colours, and all its faces when it is zoomed in. */
  scan?: ScanSource;
  /** For its picture: what its colours mean. */
  colourKey?: ColourKey;
  patches?: KeyEntry[];
}

/** From this closeness on, the faces of a decimated mesh would show. */
const CLOSE_UP = 1.4;
const SCALE_BAR_PIXELS = 90;
const noMarks: Mark[] = [];

// The first shape is then drawn without a wait for its worker, or for the graphics card to wake.
shaper.start();
hasWebGl();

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

function LiveViewport(props: ViewportProps): ReactNode {
  const { label, orbit, layers, mirrored = false, flat = false, extent, unitLength } = props;
  const element = useRef<HTMLDivElement>(null);
  const overlay = useRef<HTMLCanvasElement>(null);
  const bar = useRef<HTMLDivElement>(null);
  const placed = useRef<PlacedMark[]>([]);
  const painter = useRef<PaintMeshes>(null);
  const size = useRef<[number, number]>([1, 1]);
  const frame = useRef(0);
  const helpId = useId();
  const shape = layers.at(0)?.shape;
  const display = useDisplay(orbit);
  const { name: unit = null, label: unitLabel } = props.unit ?? {};
  const clip = planeOf(display, mirrored);
  const close = useSyncExternalStore(orbit.subscribe, () => orbit.closeness > CLOSE_UP);
  const ruler = useRuler(shape, props.marks ?? noMarks, display.measuring ? unitLength : undefined, unit);
  const marks = ruler?.marks ?? props.marks ?? noMarks;
  const { onHover, onPick, onDrag, onDrop, onStroke } = ruler?.handlers ?? props;
  const drawn = useDrawn(layers, {
    source: props.scan,
    ownColours: display.ownColours,
    fullScan: display.fullScan || close,
    searched: marks.length > 0 || !!(onPick ?? onHover ?? onStroke),
  });

  const placeMarks = (modelToView: Matrix4, width: number, height: number): PlacedMark[] => {
    const view = new Projection(modelToView, width, height, clip);
    const places = new Map<Mark | undefined, PlacedMark>();
    for (const mark of flat || drawn.searchable ? marks : []) {
      if (isClipped(mark.position, clip) && !mark.chosen) continue;
      const hidden = !flat && !!shape && view.hides(shape, mark.position);
      if (mark.persistent || !hidden)
        places.set(mark, { ...mark, ...view.pixelOf(mark.position), hidden, lineTo: undefined });
    }
    return Array.from(places, ([mark, place]) => ({ ...place, lineTo: places.get(mark?.lineTo) }));
  };

  const drawOverlay = useEffectEvent(() => {
    const pen = overlay.current?.getContext('2d');
    if (!pen) return;
    const [width, height] = size.current.map((length) => Math.round(length * devicePixelRatio));
    if (pen.canvas.width !== width || pen.canvas.height !== height)
      Object.assign(pen.canvas, { width, height });
    else if (placed.current.length > 0) pen.reset();
    pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    placed.current = placeMarks(orbit.matrix(mirrored), ...size.current);
    drawMarks(pen, placed.current, ...size.current);
    if (!bar.current || !unitLength) return;
    const scale = scaleBar(unitLength / orbit.zoom / pixelsPerUnit(...size.current), SCALE_BAR_PIXELS, unit);
    bar.current.style.width = `${scale.width}px`;
    bar.current.dataset.length = scale.words;
  });

  // Once a frame, as the meshes are, however often the view changes.
  const redraw = useEffectEvent(() => {
    frame.current ||= requestAnimationFrame(() => {
      frame.current = 0;
      drawOverlay();
    });
  });

  const resize = useEffectEvent(() => {
    const { clientWidth: width = 0, clientHeight: height = 0 } = element.current ?? {};
    if (width === 0 || height === 0) return;
    size.current = [width, height];
    if (extent)
      orbit.rest(
        Math.max(1, Math.min(width / extent[0], height / (1.1 * extent[1])) / Math.min(width, height)),
      );
  });

  const printable = useEffectEvent((): Printable => {
    const modelToView = orbit.matrix(mirrored);
    const seen = placeMarks(modelToView, ...size.current);
    return {
      bounds: boundsOf(layers, seen, modelToView, ...size.current),
      colourKey: props.colourKey,
      key: [...keyOfMarks(seen), ...(props.patches ?? [])],
      unitLength: unitLength && unitLength / orbit.zoom,
      unit,
      draw(pen, width, height, crop) {
        const matrix = cropped(modelToView, crop, width, height);
        painter.current?.(pen, width, height, matrix);
        const printed = placeMarks(matrix, width, height).filter((mark) => !mark.onScreenOnly);
        drawMarks(pen, printed, width, height, true);
      },
    };
  });

  const pointedView = useEffectEvent((): PointedView => ({
    ...{ orbit, mirrored, flat, shape, drawn, onHover, onPick, onDrag, onDrop, onStroke },
    element: element.current,
    projection: new Projection(orbit.matrix(mirrored), ...size.current, clip),
    marks: placed.current,
  }));

  const { colours, detail } = drawn.offers;
  const sized = unitLength !== undefined;
  const chooseUnit = useEffectEvent((name: string | null) => props.unit?.choose(name));
  useEffect(() => {
    if (!shape) return;
    const choice = unitLabel
      ? { name: unit, label: unitLabel, choose: (name: string | null) => chooseUnit(name) }
      : undefined;
    const [store, model] = [displayOf(orbit), { shape, mirrored, sized, colours, detail, unit: choice }];
    store.setState(({ models }) => ({ models: [...models, model] }));
    return () => store.setState(({ models }) => ({ models: models.filter((other) => other !== model) }));
  }, [orbit, shape, mirrored, sized, colours, detail, unit, unitLabel]);
  useLayoutEffect(() => resize(), [extent, orbit]);
  useEffect(() => redraw());
  useEffect(() => orbit.subscribe(() => redraw()), [orbit]);
  useEffect(() => {
    printables.set(label, () => printable());
    return () => void printables.delete(label);
  }, [label]);
  useEffect(() => {
    if (!element.current) return;
    const listening = new AbortController();
    const resizes = new ResizeObserver(() => {
      resize();
      drawOverlay();
    });
    listenForGestures(element.current, () => gestureHost(() => pointedView()), listening.signal);
    resizes.observe(element.current);
    return () => {
      listening.abort();
      resizes.disconnect();
    };
  }, []);

  return (
    <div
      ref={element}
      className={`viewport ${(onPick ?? onStroke) ? 'pickable' : ''}`}
      role="application"
      tabIndex={0}
      aria-label={label}
      aria-describedby={helpId}
      aria-busy={drawn.busy}
    >
      <Stage painter={painter} orbit={orbit} mirrored={mirrored} layers={drawn.layers} />
      <canvas ref={overlay} className="marks" aria-hidden />
      {sized && display.scaleBar && <div ref={bar} className="scale-bar hint" aria-hidden />}
      <div className="gauges hint">
        {ruler && <output aria-label={`Ruler of ${label}`}>{ruler.reading}</output>}
        {drawn.loadingScan && <span>Loading the full scan…</span>}
      </div>
      <p id={helpId} className="keys hint">
        {flat ? 'Arrows move' : 'Arrows and [ ] turn · Shift + arrows move'} · + − zoom · 0 resets
        {onPick && ' · Enter picks the centre'}
      </p>
    </div>
  );
}
