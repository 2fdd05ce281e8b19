import { memoize } from '../../numeric/memo.ts';
import { gather, leastBy } from '../../numeric/arrays.ts';
import { centroid } from '../../numeric/rigid.ts';
import { distance, vec3At, type Vec3 } from '../../numeric/vec3.ts';
import { mergedNodes } from '../../surface/cells.ts';
import type { Nodes } from '../../surface/nodes.ts';
import type { Surface } from '../../surface/surface.ts';
import { closeFit, shortlist } from './close-fit.ts';
import { cuesOf, disagreement } from './cues.ts';
import type { Side } from '../candidate.ts';
import { PoseSet, type ScoredPose } from './closest-points.ts';
import { fewNodes, moreNodes, startingRotations } from './pose-search.ts';
import { rigidWarps } from '../warp/warps.ts';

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
  /** The best of those, `within` a factor of the very best, are fitted to the vertices. */
  last: { poses: 5, apart: 0.9, within: 1.6, steps: 6 },
};

/** The most promising poses are worth warping. */
export const WARPED = { count: 3, within: 1.35 };

/**
 * A pose's promise is a product of these powers: of its misfit to the nodes and to the vertices, and of how its relief
 * disagrees. The vertices tell like specimens apart, but mislead on unlike ones. Fitted to 344 broken specimens.
 */
const POWERS = { nodes: 0.45, vertices: 0.15, relief: 0.8 };

/** Its `misfit` is to the vertices. */
export interface PartPose extends ScoredPose {
  /** Of the shapes alone, and with their relief. Lower is better. */
  cost: number;
  promise: number;
}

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
 * only the part's nodes need a partner. A `hint` is tried with them.
 */
export function searchPartPoses(a: Surface, b: Surface, sides: Side[], hint?: ScoredPose): PartPose[] {
  const { rough, closer, last } = PART;
  const [part, whole] = [a.nodes, b.nodes];
  // Where the files' units agree, equal size is a good guess.
  const equalSize = a.scale / b.scale;
  const scales = equalSize > 0.3 && equalSize < 1.1 ? [...PART.scales, equalSize] : PART.scales;
  const places = placesIn(moreNodes(whole));
  const found = sides.flatMap(({ mirrored, turnedOver }) => {
    const rotations = startingRotations(a, b, mirrored);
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
  const least = Math.min(...found.map(({ misfit }) => misfit));
  const near = found.filter(({ misfit }) => !(misfit > last.within * least));
  if (hint)
    near.push(...PoseSet.of([hint], hint.turnedOver).polish(fewNodes(part), whole, closer).distinct(1));
  const poses = near.map((start) => {
    const fitted = closeFit(a, b, start, last.steps);
    // Between unlike specimens, the steps may slide a right pose away.
    const versions = [fitted, { ...start, misfit: fitted.misfit }];
    return leastBy(
      versions.map((pose) => appraised(a, b, pose, start.misfit)),
      ({ promise }) => promise,
    );
  });
  return shortlist(poses, ({ promise }) => promise, WARPED);
}

/** A pose that was found another way, after so many `steps` onto the vertices. */
export function asPartPose(a: Surface, b: Surface, start: ScoredPose, steps: number): PartPose {
  const pose = closeFit(a, b, start, steps);
  const [{ misfit }] = PoseSet.of([pose], pose.turnedOver)
    .polish(fewNodes(a.nodes), b.nodes, { ...PART.closer, steps: 0 })
    .distinct(1);
  return appraised(a, b, pose, misfit);
}

function appraised(a: Surface, b: Surface, pose: ScoredPose, nodeMisfit: number): PartPose {
  const cost = nodeMisfit ** POWERS.nodes * pose.misfit ** POWERS.vertices;
  const relief = disagreement(cuesOf(a, b, rigidWarps(pose).forward));
  return { ...pose, cost, promise: cost * relief ** POWERS.relief };
}
