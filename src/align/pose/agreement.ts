import { gather, sum } from '../../numeric/arrays.ts';
import { memoize } from '../../numeric/memo.ts';
import { FEATURE_COUNT } from '../../surface/features.ts';
import { NEIGHBOURS, neighboursOf } from '../../surface/neighbours.ts';
import type { Nodes } from '../../surface/nodes.ts';
import type { Surface } from '../../surface/surface.ts';
import { contactsOf } from '../map/overlap.ts';
import type { BatchWarp } from '../warp/warps.ts';
import { compiled } from '../../numeric/compiled.ts';
import { vec3At } from '../../numeric/vec3.ts';
import { featureMoments } from './agreement.loops.ts';

/** What says whether a warp means anything. Neither distance does: a molar is nearer to a face than to some molars. */
export interface Agreement {
  /** How well tilt and curvature agree where the warp lands: 1 for a copy, and under 0.7 for unrelated bones. */
  relief: number;
  /** The same for only what sets each place apart from its neighbours. */
  detail: number;
  /** The mean distance that the warp leaves along the normal, in the working frame. */
  gap: number;
  /** The share that has a counterpart. */
  covered: number;
}

/** A variance that is noise: two planes agree in nothing, and neither do two spheres. */
const FEATURELESS = { normal: 1e-4, curvature: 2e-3 };

/** In the order of `featureMoments`. The local ones are what is left when the mean of a node's neighbours is taken off. */
const Measure = { tilt: 0, curvature: 1, localNormal: 2, localCurvature: 3 };

/**
 * Of one direction, at the nodes' sites, and with no help from a landing. Both surfaces' local measures are taken over
 * the nodes of `from`, so what a fragment lacks does not disturb them.
 */
export function agreementOf(from: Surface, to: Surface, warp: BatchWarp, overlapOnly = false): Agreement {
  const { nodes } = from;
  const { looks, partners, gaps, coverage } = contactsOf(from, nodes, to, warp);
  const covered = nodes.masses.map((mass, node) => mass * coverage[node]);
  const counted = overlapOnly ? covered : nodes.masses;
  const total = sum(counted);
  const weights = counted.map((mass) => mass / total);
  const [{ neighbours, shares }, moments] = [surroundingsOf(nodes), new Float64Array(12)];
  compiled({ featureMoments })(
    looks,
    gather(to.features, FEATURE_COUNT, partners),
    neighbours,
    shares,
    weights,
    moments,
  );
  const concordance = (measure: number): number => {
    const [product, first, second] = vec3At(moments, measure);
    return (2 * product) / (first + second + FEATURELESS.normal);
  };
  // Curvature is relative to each surface's own spread, so only its correlation means anything.
  const correlation = (measure: number): number => {
    const [product, first, second] = vec3At(moments, measure);
    return product / (Math.sqrt(first * second) + FEATURELESS.curvature);
  };
  const local = concordance(Measure.localNormal);
  return {
    relief: (concordance(Measure.tilt) + local + correlation(Measure.curvature)) / 3,
    detail: (local + correlation(Measure.localCurvature)) / 2,
    gap: weights.reduce((mean, weight, node) => mean + weight * Math.abs(gaps[node]), 0),
    covered: sum(covered),
  };
}

/** How far an agreement is from perfect. Never zero: the small term is a copy's. */
export const shortfall = (agreement: number): number => 1.005 - Math.min(1, agreement);

/** Each node's neighbours, and their weights in its surroundings, which sum to 1. */
const surroundingsOf = memoize((nodes: Nodes) => {
  const neighbours = neighboursOf(nodes);
  const weights = new Float32Array(neighbours.length);
  for (let first = 0; first < weights.length; first += NEIGHBOURS) {
    let total = 0;
    for (let rank = 0; rank < NEIGHBOURS; rank++)
      total += weights[first + rank] = nodes.masses[neighbours[first + rank]] * (NEIGHBOURS - rank);
    for (let rank = 0; rank < NEIGHBOURS; rank++) weights[first + rank] /= total;
  }
  return { neighbours: new Int32Array(neighbours), shares: weights };
});
