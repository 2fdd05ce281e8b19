import { vertexCorners } from '../mesh/adjacency.ts';
import { positionsOf, vertexPoint } from '../mesh/mesh.ts';
import { gather, sum } from '../numeric/arrays.ts';
import { fitRigid, fitSimilarity, movedPoints, type Similarity } from '../numeric/rigid.ts';
import type { Surface } from '../surface/surface.ts';
import { mapPoints, type PointMap } from './candidate.ts';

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
  const sources = gather(from.points, 3, vertices);
  const mapped = mapPoints(
    map,
    Array.from(vertices, (vertex) => vertexPoint(corners[vertex])),
  );
  const images = positionsOf({ positions: to.points, faces: to.mesh.faces }, mapped);
  const present = masses.map((mass, node) => (mapped[node].lost ? 0 : mass));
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
  const moved = movedPoints(motion, sources);
  let squared = 0;
  for (let k = 0; k < moved.length; k++) squared += weights[(k / 3) | 0] * (moved[k] - images[k]) ** 2;
  return { motion, overlap, residual: Math.sqrt(squared) };
}
