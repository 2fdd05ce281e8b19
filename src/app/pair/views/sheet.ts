import type { midEdgeStages } from '../../../disk/stages.ts';
import type { Surface } from '../../../disk/surface.ts';
import { interpolate, type SurfacePoint } from '../../../mesh/mesh.ts';
import { rotate } from '../../../numeric/rigid.ts';
import type { Vec3 } from '../../../numeric/vec3.ts';
import { allInFrame, type Frame } from '../../scene/frame.ts';
import type { Shape } from '../../scene/layer.ts';

export type Stages = ReturnType<typeof midEdgeStages>;

/** One way of laying a surface out for a view: as it is, in the disk, or as its mid-edge mesh. */
export interface Sheet {
  shape: Shape;
  flat: boolean;
  /** Carries a field with `width` numbers a vertex from the surface to the shape. */
  spread(field: ArrayLike<number>, width: number): Float32Array;
  /** Where a point of the surface lies in the view, if it does. */
  place(point: SurfacePoint): Vec3 | null;
  /** The point of the surface for one of the shape. */
  source(point: SurfacePoint): SurfacePoint;
}

/** The view shows the slit plane this far each way, so that the slit, from −2 to 2, fills two thirds of it. */
const SLIT_REACH = 3;

export function surfaceSheet({ mesh }: Surface, frame: Frame): Sheet {
  return vertexSheet({ positions: allInFrame(frame, mesh.positions), faces: mesh.faces }, false);
}

/** The disk is turned to lie as the surface does in its view. */
export function diskSheet({ mesh, disk, points, areas }: Surface, frame: Frame): Sheet {
  let [cosine, sine] = [0, 0];
  areas.forEach((area, k) => {
    const [x, y] = rotate(frame.rotation, [points[3 * k], points[3 * k + 1], points[3 * k + 2]]);
    cosine += area * (disk[2 * k] * x + disk[2 * k + 1] * y);
    sine += area * (disk[2 * k] * y - disk[2 * k + 1] * x);
  });
  return vertexSheet({ positions: inPlane(disk, 1, Math.atan2(sine, cosine)), faces: mesh.faces }, true);
}

/** A mid-edge face is its mesh face at half size, so the weight of an edge's midpoint is 1 − 2 × the opposite corner's. */
export function midEdgeSheet({ mesh }: Surface, frame: Frame, stages: Stages, flat: boolean): Sheet {
  const { faces, edges, sourceFaces } = stages;
  const positions = flat ? inPlane(stages.slit, 1 / SLIT_REACH, 0) : allInFrame(frame, stages.positions);
  const inner = new Map(Array.from(sourceFaces, (source, face) => [source, face]));
  const touches = (face: number, midpoint: number, corner: number): boolean => {
    const edge = faces[3 * face + midpoint];
    return edges.subarray(2 * edge, 2 * edge + 2).includes(mesh.faces[3 * sourceFaces[face] + corner]);
  };
  return {
    shape: { positions, faces },
    flat,
    spread: (field, width) =>
      new Float32Array((width * edges.length) / 2).map((_, k) => {
        const [edge, part] = [Math.floor(k / width), k % width];
        return (field[width * edges[2 * edge] + part] + field[width * edges[2 * edge + 1] + part]) / 2;
      }),
    place({ face: source, weights }) {
      const face = inner.get(source);
      if (face === undefined) return null;
      const mixed = [0, 1, 2].map((midpoint) =>
        weights.reduce(
          (total, weight, corner) => total + (touches(face, midpoint, corner) ? weight : -weight),
          0,
        ),
      );
      return interpolate(faces, positions, 3, { face, weights: mixed as Vec3 }) as Vec3;
    },
    source({ face, weights }) {
      const mixed = [0, 1, 2].map((corner) =>
        weights.reduce(
          (total, weight, midpoint) => total + (touches(face, midpoint, corner) ? weight / 2 : 0),
          0,
        ),
      );
      return { face: sourceFaces[face], weights: mixed as Vec3 };
    },
  };
}

function vertexSheet(shape: Shape, flat: boolean): Sheet {
  return {
    shape,
    flat,
    spread: (field) => Float32Array.from(field),
    place: (point) => interpolate(shape.faces, shape.positions, 3, point) as Vec3,
    source: (point) => point,
  };
}

function inPlane(points: Float64Array, factor: number, angle: number): Float32Array {
  const [cosine, sine] = [factor * Math.cos(angle), factor * Math.sin(angle)];
  const positions = new Float32Array(1.5 * points.length);
  for (let k = 0; 2 * k < points.length; k++) {
    positions[3 * k] = cosine * points[2 * k] - sine * points[2 * k + 1];
    positions[3 * k + 1] = sine * points[2 * k] + cosine * points[2 * k + 1];
  }
  return positions;
}
