import { gather, sum } from '../numeric/arrays.ts';
import { Feature, FEATURE_COUNT } from '../surface/features.ts';
import type { Surface } from '../surface/surface.ts';
import { orientedPoints, vertexIndex } from '../surface/vertex-index.ts';
import { describeVertices, WIDTH } from './descriptors.ts';
import type { BatchWarp } from './warps.ts';

/** What says whether a warp means anything. Neither distance does: a molar is nearer to a face than to some molars. */
export interface Cues {
  /** How well the tilt of the normals agrees where the warp lands, 2 cov / (var + var): 1 for a copy, about 0 by chance. */
  agreement: number;
  /** The mean distance that the warp leaves to the other surface, in the working frame. */
  gap: number;
}

/** Of one direction, at the nodes' sites, and with no help from a landing. `weights` are the nodes'. */
export function cuesOf(from: Surface, to: Surface, warp: BatchWarp, weights = from.nodes.masses): Cues {
  const { vertices } = from.nodes;
  const looks = describeVertices(from, vertices, warp.pose);
  const images = warp.atAll(gather(from.points, 3, vertices));
  const { indices } = vertexIndex(to).nearest(orientedPoints(images, looks, WIDTH, 3 + Feature.normal));
  const total = sum(weights);
  let [product, squares, gap] = [0, 0, 0];
  const means = new Float64Array(6);
  for (let node = 0; node < vertices.length; node++) {
    const [weight, vertex] = [weights[node] / total, indices[node]];
    let across = 0;
    for (let axis = 0; axis < 3; axis++) {
      const own = looks[WIDTH * node + 3 + Feature.tilt + axis];
      const other = to.features[FEATURE_COUNT * vertex + Feature.tilt + axis];
      product += weight * own * other;
      squares += weight * (own * own + other * other);
      means[axis] += weight * own;
      means[3 + axis] += weight * other;
      across += (images[3 * node + axis] - to.points[3 * vertex + axis]) ** 2;
    }
    gap += weight * Math.sqrt(across);
  }
  for (let axis = 0; axis < 3; axis++) {
    product -= means[axis] * means[3 + axis];
    squares -= means[axis] ** 2 + means[3 + axis] ** 2;
  }
  return { agreement: (2 * product) / (squares + FLAT), gap };
}

/** A variance of the tilt that is noise. Two planes then agree in nothing. */
const FLAT = 1e-5;

export function meanCues(first: Cues, second: Cues): Cues {
  return { agreement: (first.agreement + second.agreement) / 2, gap: (first.gap + second.gap) / 2 };
}
