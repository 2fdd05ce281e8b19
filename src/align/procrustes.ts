import { vertexCorners } from '../mesh/adjacency.ts';
import { positionOf, vertexPoint } from '../mesh/mesh.ts';
import { gather, sum } from '../numeric/arrays.ts';
import { applyRigid, fitSimilarity, fitRigid, type Similarity } from '../numeric/rigid.ts';
import { distance, scale, vec3At } from '../numeric/vec3.ts';
import type { Surface } from '../surface/surface.ts';
import type { PointMap } from './candidate.ts';

export interface Superposition {
  motion: Similarity;
  /** The area-weighted RMS of what the motion leaves, in the working frame of `to`. */
  residual: number;
  /** The share of `from` that has a counterpart. The rest counts for nothing, unless there is next to none. */
  overlap: number;
}

/** With less overlap than this, all the nodes are fitted. */
const LEAST_OVERLAP = 0.03;

/** The motion that comes closest to a map, at the given `factor` of scale. A part has no size of its own, so its factor may be free. */
export function procrustes(
  from: Surface,
  to: Surface,
  map: PointMap,
  mirrored: boolean,
  factor: number | 'free' = 1,
): Superposition {
  const { vertices, masses } = from.nodes;
  const corners = vertexCorners(from.mesh);
  const target = { positions: to.points, faces: to.mesh.faces };
  const sources = gather(from.points, 3, vertices);
  const images = new Float64Array(sources.length);
  const present = masses.map((mass, node) => {
    const image = map(vertexPoint(corners[vertices[node]]));
    images.set(positionOf(target, image), 3 * node);
    return image.lost ? 0 : mass;
  });
  const overlap = sum(present) / sum(masses);
  const weights = overlap < LEAST_OVERLAP ? masses : present.map((mass) => mass / overlap);
  const motion =
    factor === 'free'
      ? fitSimilarity(sources, images, { weights, mirrored })
      : {
          ...fitRigid(
            sources.map((x) => factor * x),
            images,
            { weights, mirrored },
          ),
          scale: factor,
        };
  const miss = (node: number): number =>
    distance(applyRigid(motion, scale(vec3At(sources, node), motion.scale)), vec3At(images, node));
  return {
    motion,
    overlap,
    residual: Math.sqrt(weights.reduce((total, weight, node) => total + weight * miss(node) ** 2, 0)),
  };
}
