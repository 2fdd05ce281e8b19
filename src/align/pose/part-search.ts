import { leastBy } from '../../numeric/arrays.ts';
import { lazy } from '../../numeric/memo.ts';
import { centroid } from '../../numeric/rigid.ts';
import { evenRotations } from '../../numeric/rotations.ts';
import { distance, vec3At, type Vec3 } from '../../numeric/vec3.ts';
import { mergedNodes } from '../../surface/cells.ts';
import type { Nodes } from '../../surface/nodes.ts';
import { rootArea, type Surface } from '../../surface/surface.ts';
import type { Side } from '../candidate.ts';
import { rigidWarps } from '../warp/warps.ts';
import { closeFit, shortlist } from './close-fit.ts';
import { PoseSet, type ScoredPose } from './closest-points.ts';
import { agreementOf, shortfall } from './agreement.ts';
import { fewNodes, moreNodes, startingRotations } from './pose-search.ts';

/** Where a search begins: each rotation, at each scale, in the middle of patches of the whole that have the part's area. */
export interface Starts {
  rotations: () => number[][];
  scales: number[];
  /** So many patches, and poses of each side that are fitted to the vertices. */
  patches: number;
  finalists: number;
}

const [fewRotations, manyRotations] = [100, 200].map((count) => lazy(() => evenRotations(count)));

/** For a part in any units. Half of a long bone has half of its RMS radius, and half of a tooth 0.8. */
export const AT_ANY_SIZE: Starts = {
  rotations: fewRotations,
  scales: [0.5, 0.62, 0.76, 0.92],
  patches: 12,
  finalists: 5,
};

/** A part with less of the whole's area than this has many places to lie in, and needs more of the whole's nodes. */
const SMALL = 0.5;

/** For a part whose scale is known, and with it its `share` of the whole's area. */
export const atKnownSize = (scale: number, share: number): Starts =>
  share < SMALL
    ? { rotations: manyRotations, scales: [scale], patches: 36, finalists: 8 }
    : { rotations: fewRotations, scales: [scale], patches: 8, finalists: 3 };

/** Tuned on the broken specimens. A node beyond the `cutoff` has no partner, as on a fracture face. */
const STAGES = {
  /** The `share` of all starts that fit best as they are get these steps. */
  rough: { share: 1 / 8, steps: 4, normal: 0.15, curvature: 0.04, backward: 0, cutoff: 0.012 },
  /** The best of each side, if `apart`, get these at three scales. */
  closer: { poses: 20, apart: 0.6, steps: 5, normal: 0.17, curvature: 0.06, backward: 0, cutoff: 0.012 },
  /** The best of those, `within` a factor of the very best, are fitted to the vertices. */
  last: { apart: 0.9, within: 1.6, steps: 6 },
};

/** The most promising poses are worth warping. */
const WARPED = { count: 3, within: 1.35 };

/**
 * A pose's promise is a product of these powers: of its misfit to the nodes and to the vertices, and of how its relief
 * disagrees. The vertices tell like specimens apart, but mislead on unlike ones. Fitted to 344 broken specimens.
 */
const POWERS = { nodes: 0.45, vertices: 0.15, relief: 0.8 };

/** Its `misfit` is to the vertices. */
export interface PartPose extends ScoredPose {
  /** Lower is better. */
  promise: number;
}

const fewestNodes = mergedNodes(32);

/** The whole's own centre, and those of the patches about its outermost nodes. */
function placesIn({ points, masses }: Nodes, count: number, share: number): Vec3[] {
  const centres = Array.from({ length: count }, (_, node) => {
    const centre = vec3At(points, node);
    const apart = masses.map((_, other) => distance(centre, vec3At(points, other)));
    const limit = apart.toSorted()[Math.min(masses.length, Math.ceil(share * masses.length)) - 1];
    return centroid(
      points,
      masses.map((mass, other) => (apart[other] <= limit ? mass : 0)),
    );
  });
  return [[0, 0, 0], ...centres];
}

/** The poses that may lay a part on a whole, the best first. Only the part's nodes need a partner. A `hint` is tried with them. */
export function searchPartPoses(
  part: Surface,
  whole: Surface,
  sides: Side[],
  { rotations, scales, patches, finalists }: Starts,
  hint?: ScoredPose,
): PartPose[] {
  const { rough, closer, last } = STAGES;
  const share = (rootArea(part) ** 2 * whole.scale ** 2) / (rootArea(whole) ** 2 * part.scale ** 2);
  const places = scales.map((scale) => placesIn(moreNodes(whole.nodes), patches, share * scale * scale));
  const [first, second] =
    patches > AT_ANY_SIZE.patches
      ? [moreNodes(whole.nodes), whole.nodes]
      : [fewNodes(whole.nodes), moreNodes(whole.nodes)];
  const found = sides.flatMap(({ mirrored, turnedOver }) => {
    const count = rotations().length * places.flat().length;
    const all = new PoseSet(count, turnedOver);
    for (const rotation of startingRotations(part, whole, mirrored, rotations()))
      scales.forEach((scale, k) => places[k].forEach((place) => all.add(rotation, place, scale)));
    const likely = all
      .polish(fewestNodes(part.nodes), first, { ...rough, steps: 0 })
      .best(Math.round(count * rough.share))
      .polish(fewestNodes(part.nodes), second, rough)
      .distinct(closer.poses, closer.apart)
      .flatMap((pose) => [0.9, 1, 1.1].map((factor) => ({ ...pose, scale: factor * pose.scale })));
    return PoseSet.of(likely, turnedOver)
      .polish(fewNodes(part.nodes), whole.nodes, closer)
      .distinct(finalists, last.apart);
  });
  const least = Math.min(...found.map(({ misfit }) => misfit));
  const near = found.filter(({ misfit }) => !(misfit > last.within * least));
  const poses = near.map((start) => fitted(part, whole, start));
  if (hint) poses.push(refinedPartPose(part, whole, hint));
  return shortlist(poses, ({ promise }) => promise, WARPED);
}

/** A rough pose, after the last stages of a search. */
export function refinedPartPose(part: Surface, whole: Surface, pose: ScoredPose): PartPose {
  const polished = PoseSet.of([pose], pose.turnedOver).polish(
    fewNodes(part.nodes),
    whole.nodes,
    STAGES.closer,
  );
  return fitted(part, whole, polished.distinct(1)[0]);
}

function fitted(part: Surface, whole: Surface, start: ScoredPose): PartPose {
  const close = closeFit(part, whole, start, STAGES.last.steps);
  // Between unlike specimens, the steps may slide a right pose away.
  const versions = [close, { ...start, misfit: close.misfit }];
  return leastBy(
    versions.map((pose) => appraised(part, whole, pose, start.misfit)),
    ({ promise }) => promise,
  );
}

/** A pose that was found another way, after so many `steps` onto the vertices. */
export function asPartPose(part: Surface, whole: Surface, start: ScoredPose, steps: number): PartPose {
  const pose = closeFit(part, whole, start, steps);
  const [{ misfit }] = PoseSet.of([pose], pose.turnedOver)
    .polish(fewNodes(part.nodes), whole.nodes, { ...STAGES.closer, steps: 0 })
    .distinct(1);
  return appraised(part, whole, pose, misfit);
}

function appraised(part: Surface, whole: Surface, pose: ScoredPose, nodeMisfit: number): PartPose {
  const relief = shortfall(agreementOf(part, whole, rigidWarps(pose).forward).relief);
  const promise = nodeMisfit ** POWERS.nodes * pose.misfit ** POWERS.vertices * relief ** POWERS.relief;
  return { ...pose, promise };
}
