import { withScratch } from '../../numeric/arena.ts';
import type { Nodes } from '../../surface/nodes.ts';
import { SplineFit, type Spline } from './spline.ts';
import type { BatchWarp } from './warps.ts';

/** A turn is measured this far to each side of a node, in the working frame. Tuned on the four sets of bones. */
const STEP = 0.05;
/** The spline only fills in between the nodes. */
const STIFFNESS = 1e-5;

/**
 * The turn, as a vector, of the piece of a surface round any point, which a warp has bent or twisted beyond its pose. The head
 * of one femur may face 30° further forward than another's, and so do all its normals.
 */
export function localTurns({ pose, atAll }: BatchWarp, nodes: Nodes): Spline {
  const { points, masses } = nodes;
  const count = masses.length;
  // [node][axis of the image][ahead, behind].
  const probes = new Float64Array(18 * count);
  for (let probe = 0; probe < 6 * count; probe++) {
    const node = Math.floor(probe / 6), axis = (probe % 6) >> 1, step = probe % 2 ? -STEP : STEP; // prettier-ignore
    for (let k = 0; k < 3; k++)
      probes[3 * probe + k] = points[3 * node + k] + step * pose.rotation[3 * axis + k];
  }
  const images = atAll(probes);
  const slope = (node: number, of: number, along: number): number =>
    (images[18 * node + 6 * along + of] - images[18 * node + 6 * along + 3 + of]) /
    (2 * STEP * (pose.scale ?? 1));
  return withScratch((arena) => {
    const spline = new SplineFit(arena, nodes);
    for (let axis = 0; axis < 3; axis++) {
      const [next, last] = [(axis + 1) % 3, (axis + 2) % 3];
      // Half the curl is the turn, as a vector along its axis.
      for (let node = 0; node < count; node++)
        spline.loads[axis * count + node] =
          (masses[node] * (slope(node, last, next) - slope(node, next, last))) / 2;
    }
    spline.fit(STIFFNESS);
    return spline.result();
  });
}
