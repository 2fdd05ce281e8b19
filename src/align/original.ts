import type { Surface } from '../surface/surface.ts';
import { Locator } from '../mesh/locator.ts';
import { positionOf, type Landmark, type Mesh, type SurfacePoint } from '../mesh/mesh.ts';
import { memoize } from '../numeric/memo.ts';
import type { Vec3 } from '../numeric/vec3.ts';
import type { PointMap } from './candidate.ts';

const locator = memoize((mesh: Mesh) => new Locator(mesh));

/** The bridge between a surface's working mesh and the mesh as its file has it. */
export class Original<Prepared extends Surface = Surface> {
  constructor(
    readonly surface: Prepared,
    readonly fileMesh: Mesh = surface.mesh,
  ) {}

  /** The nearest point of the working mesh. */
  locate(position: Vec3): SurfacePoint {
    return locator(this.surface.mesh).nearest(position);
  }

  /** Where a point of the working mesh lies on the file's own mesh. */
  position(point: SurfacePoint): Vec3 {
    const position = positionOf(this.surface.mesh, point);
    return this.surface.decimated
      ? positionOf(this.fileMesh, locator(this.fileMesh).nearest(position))
      : position;
  }
}

/** Labels and order are kept, and a missing landmark stays missing. */
export function carryLandmarks(
  landmarks: Landmark[],
  from: Original,
  to: Original,
  map: PointMap,
): Landmark[] {
  return landmarks.map(({ label, position }) => ({
    label,
    position: position && to.position(map(from.locate(position))),
  }));
}
