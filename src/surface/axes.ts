import { standardized } from '../numeric/arrays.ts';
import { longAxis } from '../numeric/long-axis.ts';
import { memoize } from '../numeric/memo.ts';
import { axesAbout } from '../numeric/principal-axes.ts';
import { centroid } from '../numeric/rigid.ts';
import { dot, norm, normalize, vec3At, type Vec3 } from '../numeric/vec3.ts';
import { Feature, FEATURE_COUNT } from './features.ts';
import type { Nodes } from './nodes.ts';
import type { Surface } from './surface.ts';

export const ownAxes = memoize(({ points, masses }: Nodes) => axesAbout([0, 0, 0], points, masses));

const normalsOf = ({ features, masses }: Nodes): Vec3[] =>
  Array.from(masses, (_, node) => vec3At(features.subarray(FEATURE_COUNT * node + Feature.normal), 0));

/** Points to the outside of an open patch. On a closed surface it cancels to noise. */
export const meanNormal = memoize((nodes: Nodes): Vec3 => centroid(normalsOf(nodes).flat(), nodes.masses));

/** A crown's mean normal is 0.25 long or more. That of a bone with one opening is shorter than this. */
const LEAST_FACING = 0.2;

/** Whether a surface is wide open, as a crown or a face is. It then has a side that is up, and a rim where someone cut it. */
export const isPatch = ({ nodes }: Pick<Surface, 'nodes'>): boolean => norm(meanNormal(nodes)) > LEAST_FACING;

export const arePatches = (a: Surface, b: Surface): boolean => isPatch(a) && isPatch(b);

/** How a patch stands, and each node in it. */
export interface Upright {
  /** A unit vector. */
  up: Vec3;
  /** The direction at right angles to it in which the patch is longest. Its sign is arbitrary. */
  along: Vec3;
  /** Each node's position and normal along `up`, relative to their spread. */
  heights: Float64Array;
  slopes: Float64Array;
}

/** On a flatter patch than this, heights and slopes are noise. */
const LEAST_SPREAD = { height: 0.01, slope: 0.03 };

export const uprightOf = memoize((nodes: Nodes): Upright => {
  const { points, masses } = nodes;
  const [up, normals] = [normalize(meanNormal(nodes)), normalsOf(nodes)];
  const heights = masses.map((_, node) => dot(vec3At(points, node), up));
  const slopes = masses.map((_, node) => dot(normals[node], up));
  return {
    up,
    along: longAxis(points, up, masses),
    heights: standardized(heights, masses, LEAST_SPREAD.height),
    slopes: standardized(slopes, masses, LEAST_SPREAD.slope),
  };
});
