import { Matrix, solve } from 'ml-matrix';
import { sum } from '../../numeric/arrays.ts';
import { centroid, rotate } from '../../numeric/rigid.ts';
import { composeRotations, rotationBy } from '../../numeric/rotations.ts';
import { add, scale, subtract, vec3At } from '../../numeric/vec3.ts';
import { Feature, FEATURE_COUNT } from '../../surface/features.ts';
import type { Surface } from '../../surface/surface.ts';
import { posesApart, type ScoredPose } from './closest-points.ts';
import type { Pose } from '../descriptors.ts';
import { meetVertices, type Meeting } from '../warp/meeting.ts';
import { rigidWarps } from '../warp/warps.ts';

/** So many of the nodes' sites are fitted. All the constants here were tuned on the broken specimens. */
const SITES = 120;
/** What the whole offset and the normal count for in a miss, beside the gap along the normal; and a miss that is noise. */
const MISS = { offset: 0.2, normal: 0.03, noise: 1e-5 };
/** A site that misses by this many times the median has a quarter of the weight. */
const REACH = 1.5;
/** Keeps a tube from sliding or spinning far in one step. */
const DAMPING = 0.004;
/** Poses that are closer than this would be warped alike. */
const APART = 0.6;
/** A shift, a turn and an enlargement. */
const UNKNOWNS = 7;

/**
 * Refits a pose and its scale by robust point-to-plane steps onto B's vertices. Nodes are too coarse for that: half a
 * femur fits them at any size and end for end. The misfit is a geometric mean of squared misses, which a fracture face
 * hardly moves.
 */
export function closeFit(a: Surface, b: Surface, pose: ScoredPose, steps: number): ScoredPose {
  const sites = a.nodes.vertices.subarray(0, SITES);
  for (let step = 0; ; step++) {
    const meeting = meetVertices(a, sites, b, rigidWarps(pose).forward);
    const misses = meeting.gaps.map(
      (gap, k) =>
        gap * gap +
        MISS.offset * meeting.squaredOffsets[k] +
        MISS.normal ** 2 * meeting.squaredTurns[k] +
        MISS.noise,
    );
    if (step === steps)
      return { ...pose, misfit: Math.exp(sum(misses.map(Math.log)) / misses.length) / pose.scale ** 2 };
    pose = improved(pose, b, meeting, misses);
  }
}

/** At most `count` distinct poses whose `cost` is `within` a factor of the least, in that order. */
export function shortlist<Some extends Pose>(
  all: Some[],
  cost: (pose: Some) => number,
  { count, within }: { count: number; within: number },
): Some[] {
  const ranked = all.toSorted((p, q) => cost(p) - cost(q));
  return ranked
    .filter((pose) => !(cost(pose) > within * cost(ranked[0])))
    .filter((pose, k, near) => near.slice(0, k).every((other) => posesApart(pose, other) >= APART))
    .slice(0, count);
}

/** One Gauss–Newton step. */
function improved(
  pose: ScoredPose,
  { features }: Surface,
  { images, partners, gaps }: Meeting,
  misses: Float64Array,
): ScoredPose {
  const typical = misses.slice().sort()[misses.length >> 1];
  const centre = centroid(images);
  const system = new Float64Array(UNKNOWNS * (UNKNOWNS + 1));
  let [total, spread] = [0, 0];
  for (let k = 0; k < partners.length; k++) {
    const weight = 1 / (1 + misses[k] / (REACH ** 2 * typical)) ** 2;
    const at = FEATURE_COUNT * partners[k] + Feature.normal;
    const nx = features[at], ny = features[at + 1], nz = features[at + 2]; // prettier-ignore
    const x = images[3 * k] - centre[0], y = images[3 * k + 1] - centre[1], z = images[3 * k + 2] - centre[2]; // prettier-ignore
    // The gap in the last but one entry makes it the gap over the scale that is least, or the part would shrink.
    const row = [
      nx,
      ny,
      nz,
      y * nz - z * ny,
      z * nx - x * nz,
      x * ny - y * nx,
      x * nx + y * ny + z * nz + gaps[k],
      gaps[k],
    ];
    for (let i = 0, entry = 0; i < UNKNOWNS; i++) {
      for (let j = 0; j <= UNKNOWNS; j++) system[entry++] += weight * row[i] * row[j];
    }
    total += weight;
    spread += weight * (x * x + y * y + z * z);
  }
  for (let k = 0; k < UNKNOWNS; k++)
    system[k * (UNKNOWNS + 2)] += DAMPING * (k < 3 ? total : spread / 4 + 1e-9);
  const equations = Matrix.from1DArray(UNKNOWNS, UNKNOWNS + 1, system);
  const move = solve(
    equations.subMatrix(0, UNKNOWNS - 1, 0, UNKNOWNS - 1),
    equations.getColumnVector(UNKNOWNS),
  ).to1DArray();
  const [turn, factor] = [rotationBy(vec3At(move, 1)), Math.exp(move[6])];
  return {
    ...pose,
    rotation: composeRotations(turn, pose.rotation),
    shift: add(add(centre, vec3At(move, 0)), scale(rotate(turn, subtract(pose.shift, centre)), factor)),
    scale: factor * pose.scale,
  };
}
