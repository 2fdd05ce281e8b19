import type { Mesh } from '../mesh/mesh.ts';
import { holesOf } from '../mesh/openings.ts';
import { compiled } from '../numeric/compiled.ts';
import { norm } from '../numeric/vec3.ts';
import { smoothed, type Geometry } from './smoothing.ts';
import {
  FEATURE_COUNT,
  findRawFeatures,
  joinFeatures,
  MEAN_CURVATURE,
  normalizeField,
  TILT,
} from './features.loops.ts';

/** Where each feature starts among a vertex's FEATURE_COUNT numbers. */
export const Feature = {
  /** A unit vector. */
  normal: 0,
  /** How the normal differs from its wide surroundings: it marks the flanks of crests and grooves. */
  tilt: TILT,
  /** Both curvatures are relative to their spread over the surface. */
  meanCurvature: MEAN_CURVATURE,
  gaussianCurvature: MEAN_CURVATURE + 1,
} as const;
export { FEATURE_COUNT };

/** Lengths in the working frame, for the normal, the curvatures and the normal's surroundings. */
const SMOOTHING = { fine: 0.012, medium: 0.04, wide: 0.1 };

/**
 * What tells places on a surface apart, besides where they are. `unit` is the length, in the
 * mesh's units, that counts as 1, and `shares` are the vertices' weights, which sum to 1.
 */
export function vertexFeatures(
  mesh: Mesh,
  geometry: Geometry,
  unit: number,
  shares: Float64Array,
): Float32Array {
  const count = shares.length;
  const [raw, bends] = [new Float32Array(4 * count), new Float32Array(4 * count)];
  compiled({ findRawFeatures })(
    mesh.positions,
    mesh.faces,
    geometry.areas,
    geometry.normals,
    unit,
    raw,
    bends,
  );
  const normals = smoothed(geometry, SMOOTHING.fine * unit, raw);
  compiled({ normalizeField })(normals);
  const closed = withLids(mesh, geometry, normals);
  const surroundings = smoothed(closed.geometry, SMOOTHING.wide * unit, closed.normals);
  const curvatures = smoothed(geometry, SMOOTHING.medium * unit, bends);
  const features = new Float32Array(FEATURE_COUNT * count);
  compiled({ joinFeatures })(normals, surroundings, curvatures, shares, features);
  return features;
}

/** A lost piece has more area than a flat lid over its hole: about this many times. */
const LOST_AREA = 2;

/**
 * The normals of a closed surface sum to nothing, so those that a break took away are known in sum. Given to the rim,
 * they leave its surroundings facing nearly as they did on the whole bone.
 */
function withLids(
  mesh: Mesh,
  geometry: Geometry,
  normals: Float32Array,
): { geometry: Geometry; normals: Float32Array } {
  const holes = holesOf(mesh);
  if (holes.length === 0) return { geometry, normals };
  const [areas, means] = [geometry.areas.slice(), normals.slice()];
  for (const { edges, fan } of holes) {
    edges.forEach((edge, k) => {
      for (const vertex of edge) {
        const before = areas[vertex];
        areas[vertex] += (LOST_AREA * norm(fan[k])) / 2;
        for (let axis = 0; axis < 3; axis++)
          means[4 * vertex + axis] = (before * means[4 * vertex + axis] + fan[k][axis] / 2) / areas[vertex];
      }
    });
  }
  return { geometry: { ...geometry, areas }, normals: means };
}
