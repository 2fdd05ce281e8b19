import { useMemo, useState, type ReactNode } from 'react';
import type { Deviation } from '../../../change/deviation.ts';
import { interpolate, positionOf, type Mesh, type SurfacePoint } from '../../../mesh/mesh.ts';
import { memoize } from '../../../numeric/memo.ts';
import { invertRigid, rotate } from '../../../numeric/rigid.ts';
import { distance, subtract, type Vec3 } from '../../../numeric/vec3.ts';
import type { KeptSize } from '../../../pair/kept-size.ts';
import { rootArea } from '../../../surface/surface.ts';
import { allInFrame, inFrame, type Frame } from '../../scene/frame.ts';
import { LOST_GREY, type Shape } from '../../scene/layer.ts';
import type { Mark } from '../../scene/marks.ts';
import type { PointerHandlers } from '../../scene/pointer.ts';
import { ramps } from '../../scene/ramps.ts';
import { Viewport } from '../../scene/viewport.tsx';
import { figure } from '../../ui/format.ts';
import { Legend } from '../../ui/legend.tsx';
import { viewNames, type SideName } from '../sides.ts';
import { orbits } from '../views/orbits.ts';
import { gripsOn, planeThrough, shifted, type Section } from './section.ts';
import { paintedIn, reachOf, repaint, unitWords, useChange, useSharedUnit } from './store.ts';

interface MapViewProps {
  name: SideName;
  kept: KeptSize;
  /** In A's coordinates, as the frame is. */
  mesh: Mesh;
  frame: Frame;
  extent: [number, number];
  section: Section;
  /** Of A: the painting that is shown. */
  painted?: { field: Float32Array; meaning: string };
}

/** The shader draws a circle in a chart. With the height as the radius, less this, that is the plane's line. */
const CIRCLE: Vec3 = [0, 0, 8];
/** Stripes across a model's unit, and how strongly they show. */
const HATCH = { stripes: 22, strength: 0.9 };
/** Dabs lie this share of their radius apart. A move of more than `leap` radii paints nothing between. */
const DABS = { apart: 0.3, leap: 8 };

const valuesOf = memoize(({ distances, kinds }: Deviation) =>
  distances.map((value, vertex) => Math.abs(kinds[vertex]) * value),
);

/** One full scan in the colours of its change, with the section's line and what is painted. */
export function MapView({ name, kept, mesh, frame, extent, section, painted }: MapViewProps): ReactNode {
  const own = kept.change[name];
  const unit = useSharedUnit();
  const reach = useChange((state) => reachOf(kept, state));
  const tool = useChange((state) => state.tool);
  const [pointed, setPointed] = useState<{ mesh: Mesh; point: SurfacePoint } | null>(null);
  const shape = useMemo(
    () => ({ positions: allInFrame(frame, mesh.positions), faces: mesh.faces }),
    [frame, mesh],
  );
  const scale = useMemo(() => ({ ramp: ramps.signed, low: -reach, high: reach }), [reach]);
  const heights = section.heights[name];
  const chart = useMemo(
    () =>
      new Float32Array(2 * heights.length).map((_, k) =>
        k % 2 ? 0 : CIRCLE[2] + heights[k / 2] / frame.radius,
      ),
    [heights, frame],
  );
  const field = painted?.field;
  const checker = useMemo(
    () => field && hatching(shape, (vertex) => field[name === 'a' ? vertex : own.partners[vertex]] > 0),
    [shape, field, name, own],
  );
  const grips = useMemo(() => gripsOn(section, name), [section, name]);

  const point = pointed?.mesh === mesh ? pointed.point : null;
  const reading = point && inWords(own, mesh, point, unit.name);
  const marks = (tool === 'section' ? grips : []).map((grip, id): Mark => ({
    ...{ id, position: inFrame(frame, grip), symbol: id === 0 ? 'dot' : 'diamond' },
    ...{ colour: '#fff', size: 6 + id, persistent: true, onScreenOnly: true },
  }));
  const dragging: PointerHandlers = {
    onDrag(id, at) {
      const [position, { plane }] = [positionOf(mesh, at), section];
      const eye = rotate(invertRigid({ ...frame, shift: [0, 0, 0] }).rotation, orbits.surfaces.towardsEye);
      const moved =
        id === 0
          ? shifted(plane, subtract(position, plane.grips[0]))
          : planeThrough([grips[0], position], eye, plane);
      useChange.setState({ section: moved });
    },
  };
  const key = {
    title: `Distance, ${unitWords(unit.name)}`,
    ramp: ramps.signed,
    low: `−${reach} gained`,
    high: `${reach} lost`,
  };
  const isPartly = useMemo(() => own.distances.some(Number.isNaN), [own]);
  return (
    <>
      <Viewport
        label={viewNames.surface[name]}
        orbit={orbits.surfaces}
        layers={[{ shape, values: valuesOf(own), scale, chart, circle: CIRCLE, checker }]}
        colourKey={key}
        patches={[
          ...(isPartly ? [{ meaning: 'Only on one scan', colours: [LOST_GREY] }] : []),
          ...(painted
            ? [{ meaning: `Striped: ${painted.meaning}`, colours: ['#d2d2d2', '#fff', '#d2d2d2', '#fff'] }]
            : []),
        ]}
        unitLength={frame.radius}
        onHover={(under) => setPointed(under?.point ? { mesh, point: under.point } : null)}
        {...{ marks, extent, unit }}
        {...(tool === 'section' ? dragging : name === 'a' && brushing(tool, mesh, rootArea(kept.change.a)))}
      />
      <output
        className="caption"
        aria-label={`Distance under the pointer on ${name.toUpperCase()}`}
        aria-live="off"
      >
        {reading}
      </output>
      <Legend {...key} />
    </>
  );
}

function inWords(
  { distances, kinds }: Deviation,
  { faces }: Mesh,
  point: SurfacePoint,
  unit: string | null,
): string {
  const [[value], [kind]] = [distances, kinds].map((field) => interpolate(faces, field, 1, point));
  if (Number.isNaN(value)) return 'Not on the other scan';
  const length = `${figure(Math.abs(value))} ${unitWords(unit)}`;
  return Math.abs(kind) < 0.5 ? `${length}, within the noise` : `${length} ${value > 0 ? 'lost' : 'gained'}`;
}

function hatching({ positions: p }: Shape, isPainted: (vertex: number) => boolean): Float32Array {
  const checker = new Float32Array((4 * p.length) / 3).fill(0.5);
  for (let k = 0; 3 * k < p.length; k++) {
    checker[4 * k] = HATCH.stripes * (p[3 * k] + p[3 * k + 1] + 0.5 * p[3 * k + 2]);
    checker[4 * k + 3] = isPainted(k) ? HATCH.strength : 0;
  }
  return checker;
}

/** Paint lies on A. B shows it, and still turns both views. */
function brushing(what: 'patch' | 'reference', mesh: Mesh, size: number): PointerHandlers {
  const move = (point: SurfacePoint): void =>
    useChange.setState(({ stroke, brush, erases }) => {
      const [to, radius] = [positionOf(mesh, point), brush * size];
      const from = stroke.at(-1)?.centre ?? to;
      const radii = distance(from, to) / radius;
      const count = stroke.length === 0 || radii > DABS.leap ? 1 : Math.floor(radii / DABS.apart);
      const dabs = Array.from({ length: count }, (_, k) => {
        const centre = from.map((start, axis) => start + ((k + 1) / count) * (to[axis] - start)) as Vec3;
        return { centre, radius, erases };
      });
      return count > 0 ? { stroke: [...stroke, ...dabs] } : {};
    });
  const end = (): void => {
    repaint(what, [...paintedIn()[what], ...useChange.getState().stroke]);
    useChange.setState({ stroke: [] });
  };
  return {
    onStroke: { move, end },
    // For the keyboard. A click has already begun a stroke.
    onPick({ point }) {
      if (!point || useChange.getState().stroke.length > 0) return;
      move(point);
      end();
    },
  };
}
