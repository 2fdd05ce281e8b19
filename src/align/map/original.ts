import type { Surface } from '../../surface/surface.ts';
import { vertexCorners } from '../../mesh/adjacency.ts';
import { locatorOf } from '../../mesh/locator.ts';
import {
  positionOf,
  positionsOf,
  vertexPoint,
  type CarriedLandmark,
  type Landmark,
  type Mesh,
  type SurfacePoint,
} from '../../mesh/mesh.ts';
import { vec3At, type Vec3 } from '../../numeric/vec3.ts';
import type { PointMap } from '../candidate.ts';

/** The bridge between a surface's working mesh and the mesh as its file has it. */
export class Original<Prepared extends Surface = Surface> {
  constructor(
    readonly surface: Prepared,
    readonly fileMesh: Mesh = surface.mesh,
  ) {}

  /** The nearest point of the working mesh. */
  locate(position: Vec3): SurfacePoint {
    return locatorOf(this.surface.mesh).nearest(position);
  }

  /** The same for a vertex of the file. Most meshes need no repair, and then it is the working mesh's own. */
  locateVertex(vertex: number): SurfacePoint {
    const [{ mesh }, position] = [this.surface, vec3At(this.fileMesh.positions, vertex)];
    const isKept = position.every((value, axis) => value === mesh.positions[3 * vertex + axis]);
    return isKept ? vertexPoint(vertexCorners(mesh)[vertex]) : this.locate(position);
  }

  /** `position` of many points, as x, y, z. */
  positions(points: readonly SurfacePoint[]): Float64Array {
    if (!this.surface.decimated) return positionsOf(this.surface.mesh, points);
    const locator = locatorOf(this.fileMesh);
    return positionsOf(
      this.fileMesh,
      points.map((point) => locator.nearest(positionOf(this.surface.mesh, point))),
    );
  }

  /** Where a point of the working mesh lies on the file's own mesh. */
  position(point: SurfacePoint): Vec3 {
    const position = positionOf(this.surface.mesh, point);
    return this.surface.decimated
      ? positionOf(this.fileMesh, locatorOf(this.fileMesh).nearest(position))
      : position;
  }
}

/** Labels and order are kept, a missing landmark stays missing, and one with no counterpart becomes so. */
export function carryLandmarks(
  landmarks: Landmark[],
  from: Original,
  to: Original,
  map: PointMap,
): CarriedLandmark[] {
  return landmarks.map((landmark) => {
    const image = landmark.position && map(from.locate(landmark.position));
    if (image?.lost) return { ...landmark, position: null, status: 'no-counterpart' };
    return {
      ...landmark,
      position: image && to.position(image),
      ...(image?.uncertain && { uncertain: true }),
    };
  });
}
