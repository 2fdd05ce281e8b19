import { Feature, FEATURE_COUNT } from '../disk/features.ts';
import type { Nodes } from '../disk/nodes.ts';
import { standardized } from '../numeric/arrays.ts';
import { longAxis } from '../numeric/long-axis.ts';
import { memoize } from '../numeric/memo.ts';
import { centroid } from '../numeric/rigid.ts';
import { dot, normalize, subtract, vec3At, type Vec3 } from '../numeric/vec3.ts';

/** The lie of a surface as a whole, and of each node in it. */
export interface Bearings {
  /** The mean normal. */
  up: Vec3;
  /** The direction at right angles to it in which the surface is longest. Its sign is arbitrary. */
  along: Vec3;
  /** The mean normal of each node's wide surroundings. */
  facings: Vec3[];
  /** Each node's position and normal along `up`, relative to their spread. */
  heights: Float64Array;
  slopes: Float64Array;
}

/** On a flatter surface than this, at unit area, heights and slopes are noise. */
const LEAST_SPREAD = { height: 0.01, slope: 0.03 };

export const bearings = memoize(({ points, features, masses }: Nodes): Bearings => {
  const vectors = (feature: number): Vec3[] =>
    Array.from(masses, (_, node) => vec3At(features.subarray(FEATURE_COUNT * node + feature), 0));
  const normals = vectors(Feature.normal);
  const up = normalize(centroid(normals.flat(), masses));
  const heights = masses.map((_, node) => dot(vec3At(points, node), up));
  const slopes = masses.map((_, node) => dot(normals[node], up));
  return {
    up,
    along: longAxis(points, up, masses),
    facings: vectors(Feature.tilt).map((tilt, node) => subtract(normals[node], tilt)),
    heights: standardized(heights, masses, LEAST_SPREAD.height),
    slopes: standardized(slopes, masses, LEAST_SPREAD.slope),
  };
});
