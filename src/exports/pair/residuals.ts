import { interpolate, type SurfacePoint } from '../../mesh/mesh.ts';
import { applyMatrix4 } from '../../numeric/rigid.ts';
import { distance, dot, normalize, subtract, vec3At } from '../../numeric/vec3.ts';
import { Feature, FEATURE_COUNT } from '../../surface/features.ts';
import type { Surface } from '../../surface/surface.ts';

/** How far each point of A, once posed, stays from its partner on B, in B's units. Both hold x, y, z, or NaN for none. */
export function residuals(onA: Float64Array, onB: Float64Array, pose: readonly number[]): Float64Array {
  return new Float64Array(onA.length / 3).map((_, k) =>
    distance(applyMatrix4(pose, vec3At(onA, k)), vec3At(onB, k)),
  );
}

/** The part of each residual that lies along B's normal: positive where A stands outside B. */
export function signedDistances(
  onA: Float64Array,
  onB: Float64Array,
  normalsOfB: Float64Array,
  pose: readonly number[],
): Float64Array {
  return new Float64Array(onA.length / 3).map((_, k) =>
    dot(subtract(applyMatrix4(pose, vec3At(onA, k)), vec3At(onB, k)), vec3At(normalsOfB, k)),
  );
}

/** x, y, z of the outward unit normal at each point. */
export function normalsAt({ mesh, features }: Surface, points: SurfacePoint[]): Float64Array {
  const normals = new Float64Array(3 * points.length);
  points.forEach((point, k) => {
    const all = interpolate(mesh.faces, features, FEATURE_COUNT, point);
    normals.set(normalize(vec3At(all.slice(Feature.normal), 0)), 3 * k);
  });
  return normals;
}
