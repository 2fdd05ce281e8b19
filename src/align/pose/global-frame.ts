import { Feature, FEATURE_COUNT } from '../../surface/features.ts';
import type { Nodes } from '../../surface/nodes.ts';
import { standardized } from '../../numeric/arrays.ts';
import { longAxis } from '../../numeric/long-axis.ts';
import { centroid } from '../../numeric/rigid.ts';
import { dot, vec3At, type Vec3 } from '../../numeric/vec3.ts';

/** The lie of a surface as a whole, and of each node in it. */
export interface GlobalFrame {
  /** A unit vector. */
  up: Vec3;
  /** The direction at right angles to it in which the surface is longest. Its sign is arbitrary. */
  along: Vec3;
  /** Each node's position and normal along `up`, relative to their spread. */
  heights: Float64Array;
  slopes: Float64Array;
}

/** On a flatter surface than this, at unit area, heights and slopes are noise. */
const LEAST_SPREAD = { height: 0.01, slope: 0.03 };

const vectors = ({ features, masses }: Nodes, feature: number): Vec3[] =>
  Array.from(masses, (_, node) => vec3At(features.subarray(FEATURE_COUNT * node + feature), 0));

/** Points to the outside of an open patch. On a closed surface it cancels to noise. */
export const meanNormal = (nodes: Nodes): Vec3 =>
  centroid(vectors(nodes, Feature.normal).flat(), nodes.masses);

export function globalFrame(nodes: Nodes, up: Vec3): GlobalFrame {
  const { points, masses } = nodes;
  const normals = vectors(nodes, Feature.normal);
  const heights = masses.map((_, node) => dot(vec3At(points, node), up));
  const slopes = masses.map((_, node) => dot(normals[node], up));
  return {
    up,
    along: longAxis(points, up, masses),
    heights: standardized(heights, masses, LEAST_SPREAD.height),
    slopes: standardized(slopes, masses, LEAST_SPREAD.slope),
  };
}
