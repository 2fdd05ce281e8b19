import { add, cross, dot, normalize, scale, subtract, vec3At, type Vec3 } from '../../numeric/vec3.ts';
import { displayOf, planeOf } from './display.ts';
import type { Shape } from './layer.ts';
import type { Orbit } from './orbit.ts';
import { isClipped, isHidden, nearestPoint, Projection } from './projection.ts';

/** A place that faces the viewer less than this is too foreshortened to judge. */
const FACING_COSINE = 0.35;
const DIRECTIONS = 120;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

const evenDirections = Array.from({ length: DIRECTIONS }, (_, k): Vec3 => {
  const z = 1 - (2 * k + 1) / DIRECTIONS;
  const across = Math.sqrt(1 - z * z);
  return [across * Math.cos(GOLDEN_ANGLE * k), across * Math.sin(GOLDEN_ANGLE * k), z];
});

/** Brings a place on a shape to the middle of the view, and turns the view only if the place cannot be seen well. */
export function reveal(orbit: Orbit, shape: Shape, position: Vec3, mirrored = false): void {
  const point = nearestPoint(shape, position);
  if (!point) return;
  const display = displayOf(orbit);
  if (isClipped(position, planeOf(display.getState(), mirrored))) display.setState({ clip: null });
  const clip = planeOf(display.getState(), mirrored);
  const [p, q, r] = vec3At(shape.faces, point.face).map((vertex) => vec3At(shape.positions, vertex));
  const normal = normalize(cross(subtract(q, p), subtract(r, p)));
  const eye = new Projection(orbit.matrix(mirrored), 1, 1).towardsEye.toArray();
  if (Math.abs(dot(eye, normal)) < FACING_COSINE || isHidden(shape, position, eye, clip)) {
    // In a notch or a foramen the view along the normal is blocked, so the nearest free direction is taken.
    const wanted = add(normal, scale(eye, 0.3));
    const free = evenDirections
      .toSorted((first, second) => dot(second, wanted) - dot(first, wanted))
      .find((direction) => !isHidden(shape, position, direction, clip));
    orbit.face(free ?? normal, mirrored);
  }
  orbit.centre(position, mirrored);
}
