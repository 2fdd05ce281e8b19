import { DoubleSide, Matrix4, Ray, Triangle, Vector3 } from 'three';
import { MeshBVH } from 'three-mesh-bvh';
import type { SurfacePoint } from '../../mesh/mesh.ts';
import { memoize } from '../../numeric/memo.ts';
import { vec3At, type Vec3 } from '../../numeric/vec3.ts';
import { bareGeometry } from './layer-mesh.tsx';
import type { Shape } from './layer.ts';

/** The camera's distance, beyond the model at the greatest zoom. */
export const EYE = 200;
/** A mark no deeper than this under the surface still shows. */
const SKIN = 0.03;

const treeOf = memoize((shape: Shape) => new MeshBVH(bareGeometry(shape), { indirect: true }));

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

/** Whether the shape hides a place from an eye that lies in this unit direction. */
export function isHidden(shape: Shape, position: Vec3, towardsEye: Vec3): boolean {
  const ray = new Ray(new Vector3(...position), new Vector3(...towardsEye));
  return treeOf(shape).raycastFirst(ray, DoubleSide, SKIN) !== null;
}

/** Converts between a model's coordinates and a view's pixels. */
export class Projection {
  private readonly toPixels: Matrix4;
  private readonly toModel: Matrix4;
  readonly towardsEye: Vector3;

  constructor(modelToView: Matrix4, width: number, height: number) {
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
    return isHidden(shape, position, this.towardsEye.toArray());
  }

  pointAt(shape: Shape, x: number, y: number): SurfacePoint | null {
    const ray = new Ray(new Vector3(x, y, EYE).applyMatrix4(this.toModel), this.towardsEye.clone().negate());
    const hit = treeOf(shape).raycastFirst(ray, DoubleSide);
    if (!hit?.barycoord || typeof hit.faceIndex !== 'number') return null;
    return { face: hit.faceIndex, weights: hit.barycoord.toArray() };
  }
}
