import type { DiskSurface } from '../../../disk/chart.ts';
import { interpolate, type SurfacePoint } from '../../../mesh/mesh.ts';
import { rotate } from '../../../numeric/rigid.ts';
import type { Vec3 } from '../../../numeric/vec3.ts';
import type { Surface } from '../../../surface/surface.ts';
import { allInFrame, type Frame } from '../../scene/frame.ts';
import type { Layer, Shape } from '../../scene/layer.ts';
import type { SideName } from '../sides.ts';
import type { Side } from '../store.ts';

/** One way of laying a surface out for a view: as it is, in the disk, or as its mid-edge mesh. */
export interface Sheet {
  shape: Shape;
  flat: boolean;
  /** Of the surface, for a flat shape that is shaded. */
  normals?: Float32Array;
  /** Drawn over the shape. */
  extras: Layer[];
  /** Carries a field with `width` numbers a vertex from the surface to the shape, unless they have the same vertices. */
  spread?(field: ArrayLike<number>, width: number): Float32Array;
  /** Where a point of the surface lies in the view, if it does. */
  place(point: SurfacePoint): Vec3 | null;
  /** The point of the surface for one of the shape. */
  source(point: SurfacePoint): SurfacePoint;
}

/** A circle (x, y, radius) in a chart that has x, y for each working vertex. Radius 0 is none. */
export interface Outline {
  chart: Float64Array;
  circle: Vec3;
}

/** The view that gets the marks. */
export interface Marked {
  name: SideName;
  side: Side;
  frame: Frame;
  sheet: Sheet;
  /** The sheet of the surface itself. It is `sheet` in the upper view, which alone has room for every label. */
  upper: Sheet;
}

export function surfaceSheet({ mesh }: Surface, frame: Frame): Sheet {
  return vertexSheet({ positions: allInFrame(frame, mesh.positions), faces: mesh.faces }, false);
}

/** The disk is turned to lie as the surface does in its view. */
export function diskSheet({ mesh, disk, points, areas }: DiskSurface, frame: Frame): Sheet {
  let [cosine, sine] = [0, 0];
  areas.forEach((area, k) => {
    const [x, y] = rotate(frame.rotation, [points[3 * k], points[3 * k + 1], points[3 * k + 2]]);
    cosine += area * (disk[2 * k] * x + disk[2 * k + 1] * y);
    sine += area * (disk[2 * k] * y - disk[2 * k + 1] * x);
  });
  return vertexSheet({ positions: inPlane(disk, 1, Math.atan2(sine, cosine)), faces: mesh.faces }, true);
}

function vertexSheet(shape: Shape, flat: boolean): Sheet {
  return {
    shape,
    flat,
    extras: [],
    place: (point) => interpolate(shape.faces, shape.positions, 3, point) as Vec3,
    source: (point) => point,
  };
}

export function inPlane(points: Float64Array, factor: number, angle: number): Float32Array {
  const [cosine, sine] = [factor * Math.cos(angle), factor * Math.sin(angle)];
  const positions = new Float32Array(1.5 * points.length);
  for (let k = 0; 2 * k < points.length; k++) {
    positions[3 * k] = cosine * points[2 * k] - sine * points[2 * k + 1];
    positions[3 * k + 1] = sine * points[2 * k] + cosine * points[2 * k + 1];
  }
  return positions;
}
