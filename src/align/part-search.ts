import { memoize } from '../numeric/memo.ts';
import { gather } from '../numeric/arrays.ts';
import { centroid } from '../numeric/rigid.ts';
import { distance, vec3At, type Vec3 } from '../numeric/vec3.ts';
import { mergedNodes } from '../surface/cells.ts';
import type { Nodes } from '../surface/nodes.ts';
import type { Surface } from '../surface/surface.ts';
import { closestFits } from './close-fit.ts';
import type { Side } from './candidate.ts';
import { PoseSet, type ScoredPose } from './closest-points.ts';
import { fewNodes, moreNodes, startingRotations } from './pose-search.ts';

/** Tuned on the broken specimens. A node beyond the `cutoff` has no partner, as on a fracture face. */
const PART = {
  /** The part's RMS radius against the whole's. Half of a long bone has 0.5, and half of a tooth 0.8. */
  scales: [0.5, 0.62, 0.76, 0.92],
  /** The halves that are tried, besides the middle, and the share of the whole in each. */
  halves: { count: 12, share: 0.55 },
  /** The `share` of all starts that fit best as they are get these steps. */
  rough: { share: 1 / 8, steps: 4, normal: 0.15, curvature: 0.04, backward: 0, cutoff: 0.012 },
  /** The best of each side, if `apart`, get these at three scales. */
  closer: { poses: 20, apart: 0.6, steps: 5, normal: 0.17, curvature: 0.06, backward: 0, cutoff: 0.012 },
  /** The best of those are fitted to the vertices. */
  last: { poses: 5, apart: 0.9, steps: 6 },
};

const fewestNodes = mergedNodes(32);

/** Where the centre of a part may lie: the whole's own, and those of the halves about its outermost nodes. */
const placesIn = memoize(({ points, masses }: Nodes): Vec3[] => {
  const halves = Array.from({ length: PART.halves.count }, (_, node) => {
    const apart = masses.map((_, other) => distance(vec3At(points, node), vec3At(points, other)));
    const half = [...masses.keys()]
      .sort((p, q) => apart[p] - apart[q])
      .slice(0, Math.round(PART.halves.share * masses.length));
    return centroid(gather(points, 3, half), gather(masses, 1, half));
  });
  return [[0, 0, 0], ...halves];
});

/**
 * The poses that may lay a part on a whole, the best first. Every rotation is tried at several places and scales, and
 * only the part's nodes need a partner.
 */
export function searchPartPoses(a: Surface, b: Surface, sides: Side[]): ScoredPose[] {
  const { rough, closer, last } = PART;
  const [part, whole] = [a.nodes, b.nodes];
  // Where the files' units agree, equal size is a good guess.
  const equalSize = a.scale / b.scale;
  const scales = equalSize > 0.3 && equalSize < 1.1 ? [...PART.scales, equalSize] : PART.scales;
  const places = placesIn(moreNodes(whole));
  const found = sides.flatMap(({ mirrored, turnedOver }) => {
    const rotations = startingRotations(mirrored);
    const count = rotations.length * places.length * scales.length;
    const all = new PoseSet(count, turnedOver);
    for (const rotation of rotations)
      for (const place of places) for (const scale of scales) all.add(rotation, place, scale);
    const likely = all
      .polish(fewestNodes(part), fewNodes(whole), { ...rough, steps: 0 })
      .best(Math.round(count * rough.share))
      .polish(fewestNodes(part), moreNodes(whole), rough)
      .distinct(closer.poses, closer.apart)
      .flatMap((pose) => [0.9, 1, 1.1].map((factor) => ({ ...pose, scale: factor * pose.scale })));
    return PoseSet.of(likely, turnedOver)
      .polish(fewNodes(part), whole, closer)
      .distinct(last.poses, last.apart);
  });
  return closestFits(a, b, found, last.steps);
}
