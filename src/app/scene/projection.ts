import { DoubleSide, Matrix4, Ray, Triangle, Vector3 } from 'three';
import type { MeshBVH } from 'three-mesh-bvh';
import type { SurfacePoint } from '../../mesh/mesh.ts';
import { dot, vec3At, type Vec3 } from '../../numeric/vec3.ts';
import { treeOf } from './background.ts';
import type { Plane } from './display.ts';
import type { Shape } from './layer.ts';

/** The camera's distance, beyond the model at the greatest zoom. */
export const EYE = 200;
/** A mark no deeper than this under the surface still shows. */
const SKIN = 0.03;

/** Pixels for each unit of the view, which leaves a margin round the unit ball. */
export const pixelsPerUnit = (width: number, height: number): number => 0.47 * Math.min(width, height);

export function nearestPoint(shape: Shape, position: Vec3): SurfacePoint | null {
  const hit = treeOf(shape).closestPointToPoint(new Vector3(...position));
  if (!hit) return null;
  const corners = vec3At(shape.faces, hit.faceIndex).map((vertex) =>
    new Vector3().fromArray(shape.positions, 3 * vertex),
  );
  const weights = new Triangle(...corners).getBarycoord(hit.point, new Vector3());
  return weights && { face: hit.faceIndex, weights: weights.toArray() };
}

export const isClipped = (position: Vec3, clip: Plane | null): boolean =>
  !!clip && dot(clip.normal, position) > clip.offset;

/** The first point of a ray, from `start` along it, on what the plane leaves. */
function firstHit(tree: MeshBVH, ray: Ray, start: number, clip: Plane | null): SurfacePoint | null {
  let [near, far] = [start, Infinity];
  if (clip) {
    const [room, approach] = [
      clip.offset - dot(clip.normal, ray.origin.toArray()),
      dot(clip.normal, ray.direction.toArray()),
    ];
    if (approach < 0) near = Math.max(near, room / approach);
    else far = room / (approach || Number.MIN_VALUE);
  }
  const hit = near < far ? tree.raycastFirst(ray, DoubleSide, near, far) : null;
  if (!hit?.barycoord || typeof hit.faceIndex !== 'number') return null;
  return { face: hit.faceIndex, weights: hit.barycoord.toArray() };
}

/** Whether a place is clipped away, or the shape hides it from an eye that lies in this unit direction. */
export function isHidden(shape: Shape, position: Vec3, towardsEye: Vec3, clip: Plane | null = null): boolean {
  const ray = new Ray(new Vector3(...position), new Vector3(...towardsEye));
  return isClipped(position, clip) || firstHit(treeOf(shape), ray, SKIN, clip) !== null;
}

/** Converts between a model's coordinates and a view's pixels. */
export class Projection {
  private readonly toPixels: Matrix4;
  private readonly toModel: Matrix4;
  readonly towardsEye: Vector3;

  constructor(
    modelToView: Matrix4,
    width: number,
    height: number,
    private readonly clip: Plane | null = null,
  ) {
    const unit = pixelsPerUnit(width, height);
    this.toPixels = new Matrix4()
      .makeScale(unit, -unit, 1)
      .setPosition(width / 2, height / 2, 0)
      .multiply(modelToView);
    this.toModel = this.toPixels.clone().invert();
    this.towardsEye = new Vector3(0, 0, 1).transformDirection(this.toModel);
  }

  pixelOf(position: Vec3): { x: number; y: number } {
    return new Vector3(...position).applyMatrix4(this.toPixels);
  }

  hides(shape: Shape, position: Vec3): boolean {
    return isHidden(shape, position, this.towardsEye.toArray(), this.clip);
  }

  pointAt(shape: Shape, x: number, y: number, tree = treeOf(shape)): SurfacePoint | null {
    const ray = new Ray(new Vector3(x, y, EYE).applyMatrix4(this.toModel), this.towardsEye.clone().negate());
    return firstHit(tree, ray, 0, this.clip);
  }
}
