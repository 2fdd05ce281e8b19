import { MoveVertical, RotateCcw } from 'lucide-react';
import {
  useEffect,
  useMemo,
  useReducer,
  useRef,
  useState,
  type PointerEvent,
  type ReactNode,
  type RefCallback,
} from 'react';
import { interpolate } from '../../mesh/mesh.ts';
import { add, type Vec3 } from '../../numeric/vec3.ts';
import type { Trial } from '../../workers/cut/cutting.ts';
import type { Orbit } from '../scene/orbit.ts';
import { pixelsPerUnit, Projection } from '../scene/projection.ts';
import { Viewport } from '../scene/viewport.tsx';
import { dragOf, gripsOf, type Grip } from './grips.ts';
import { bladeLayers, discRadius, partNumbers, partOfFace, partsLayer } from './layers.ts';
import { moveBlade, pickPart } from './session.ts';
import type { Bench } from './store.ts';

const looks = { move: { Icon: MoveVertical, word: 'Move' }, tilt: { Icon: RotateCcw, word: 'Tilt' } };

/** The piece with the plane through it. A drag on the plane or a grip moves the plane, and any other turns the view. */
export function PlaneStage({ bench, trial, orbit }: { bench: Bench; trial: Trial; orbit: Orbit }): ReactNode {
  const { frame, blade, model } = bench;
  const { element, width, height } = useSize();
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  useEffect(() => orbit.subscribe(redraw), [orbit]);
  const follow = useRef<((event: PointerEvent) => void) | null>(null);

  const parts = useMemo(() => trial.parts.map(({ sketch }) => sketch), [trial]);
  const solid = useMemo(() => partsLayer(frame, parts, trial.chosen, trial.dropped), [frame, parts, trial]);
  const radius = useMemo(() => discRadius(blade, model), [blade, model]);
  const layers = useMemo(() => [solid, ...bladeLayers(blade, radius)], [solid, blade, radius]);
  const marks = useMemo(
    () => (parts.length > 1 ? partNumbers(frame, parts, trial.chosen) : undefined),
    [frame, parts, trial],
  );
  const view = new Projection(orbit.matrix(false), width, height);
  const grips = gripsOf(blade, radius, orbit);

  const isOnPane = ({ clientX, clientY, currentTarget }: PointerEvent): boolean => {
    const { left, top } = currentTarget.getBoundingClientRect();
    const pane = layers[1].shape;
    const point = view.pointAt(pane, clientX - left, clientY - top);
    return !!point && !view.hides(solid.shape, interpolate(pane.faces, pane.positions, 3, point) as Vec3);
  };
  const hold = (grip: Grip, start: PointerEvent): void => {
    if (!start.isPrimary || start.button !== 0 || start.shiftKey) return;
    start.stopPropagation();
    start.currentTarget.setPointerCapture(start.pointerId);
    const drag = dragOf(grip, bench, view, pixelsPerUnit(width, height));
    follow.current = ({ pointerId, clientX, clientY }) => {
      if (pointerId === start.pointerId) moveBlade(drag(clientX - start.clientX, clientY - start.clientY));
    };
  };

  return (
    <div
      ref={element}
      className="plane-stage"
      onPointerMove={(event) => follow.current?.(event)}
      onLostPointerCapture={() => (follow.current = null)}
    >
      <div
        onPointerDownCapture={(event) => isOnPane(event) && hold(grips[0], event)}
        onPointerMove={(event) =>
          event.buttons === 0 && event.currentTarget.classList.toggle('on-pane', isOnPane(event))
        }
      >
        <Viewport
          label="Cutting view"
          orbit={orbit}
          layers={layers}
          marks={marks}
          onPick={
            marks &&
            (({ point }) => {
              const part = point ? partOfFace(parts, point.face) : -1;
              if (part >= 0) pickPart(part);
            })
          }
        />
      </div>
      {grips.map((grip, index) => {
        const { Icon, word } = looks[grip.action];
        const { x, y } = view.pixelOf(add(blade.pivot, grip.spoke));
        // The sliders do the same for the keyboard and for screen readers.
        return (
          <span
            key={index}
            className="grip row"
            style={{ left: `clamp(44px, ${x}px, 100% - 44px)`, top: `clamp(24px, ${y}px, 100% - 24px)` }}
            aria-hidden
            onPointerDown={(event) => hold(grip, event)}
          >
            <Icon /> {word}
          </span>
        );
      })}
    </div>
  );
}

function useSize(): { element: RefCallback<HTMLElement>; width: number; height: number } {
  const [size, setSize] = useState({ width: 1, height: 1 });
  const [element] = useState(() => (node: HTMLElement) => {
    const resizes = new ResizeObserver(() => setSize({ width: node.clientWidth, height: node.clientHeight }));
    resizes.observe(node);
    return () => resizes.disconnect();
  });
  return { element, ...size };
}
