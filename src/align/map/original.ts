import type { Surface } from '../../surface/surface.ts';
import { locatorOf } from '../../mesh/locator.ts';
import {
  positionOf,
  type CarriedLandmark,
  type Landmark,
  type Mesh,
  type SurfacePoint,
} from '../../mesh/mesh.ts';
import type { Vec3 } from '../../numeric/vec3.ts';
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
