import { gather, sum } from '../../numeric/arrays.ts';
import { Feature, FEATURE_COUNT } from '../../surface/features.ts';
import type { Surface } from '../../surface/surface.ts';
import { WIDTH } from '../descriptors.ts';
import { contactsOf } from '../map/overlap.ts';
import type { BatchWarp } from '../warp/warps.ts';

/** What says whether a warp means anything. Neither distance does: a molar is nearer to a face than to some molars. */
export interface Cues {
  /** How well the relief agrees where the warp lands: 1 for a copy, and under 0.7 for unrelated bones. */
  agreement: number;
  /** The mean distance that the warp leaves along the normal, in the working frame. */
  gap: number;
  /** The share that has a counterpart: of the surface that is warped and, for both ways, of the other too. */
  covered: number[];
}

/** A variance that is noise: two planes agree in nothing, and neither do two spheres. */
const FEATURELESS = { tilt: 1e-4, curvature: 2e-3 };

/**
 * Of one direction, at the nodes' sites, and with no help from a landing. The agreement is the mean of three. The tilt's
 * alone is high for any two tubes, so its part along the surface and the mean curvature count as much.
 */
export function cuesOf(from: Surface, to: Surface, warp: BatchWarp, overlapOnly = false): Cues {
  const { looks, partners, gaps, coverage } = contactsOf(from, from.nodes, to, warp);
  const covered = from.nodes.masses.map((mass, node) => mass * coverage[node]);
  const counted = overlapOnly ? covered : from.nodes.masses;
  const total = sum(counted);
  const weights = counted.map((mass) => mass / total);
  const own = reliefOf(looks, WIDTH, 3);
  const other = reliefOf(gather(to.features, FEATURE_COUNT, partners), FEATURE_COUNT, 0);
  const [tilt, flank, curvature] = [[0, 1, 2], [3, 4, 5], [6]].map((columns) =>
    moments(own, other, columns, weights),
  );
  const concordance = ({ product, first, second }: Moments): number =>
    (2 * product) / (first + second + FEATURELESS.tilt);
  // Curvature is relative to each surface's own spread, so only its correlation means anything.
  const correlation =
    curvature.product / (Math.sqrt(curvature.first * curvature.second) + FEATURELESS.curvature);
  return {
    agreement: (concordance(tilt) + concordance(flank) + correlation) / 3,
    gap: weights.reduce((mean, weight, node) => mean + weight * Math.abs(gaps[node]), 0),
    covered: [sum(covered)],
  };
}

/** Of a warp and its way back. */
export function bothWays(there: Cues, back: Cues): Cues {
  return {
    agreement: (there.agreement + back.agreement) / 2,
    gap: (there.gap + back.gap) / 2,
    covered: [...there.covered, ...back.covered],
  };
}

/** Never zero: the small term is a copy's, here and in the next. */
export const disagreement = ({ agreement }: Cues): number => 1.005 - agreement;

/** One number for how badly a warp fits, to compare warps of one pair. */
export const mismatch = (cues: Cues): number => disagreement(cues) * (cues.gap + 2e-4);

const RELIEF = 7;

/** The tilt, its part along the surface, and the mean curvature, from rows whose features begin at `start`. */
function reliefOf(rows: Float64Array, width: number, start: number): Float64Array {
  const relief = new Float64Array((RELIEF * rows.length) / width);
  for (let at = start, to = 0; to < relief.length; at += width, to += RELIEF) {
    const normal = at + Feature.normal, tilt = at + Feature.tilt; // prettier-ignore
    const across =
      rows[normal] * rows[tilt] + rows[normal + 1] * rows[tilt + 1] + rows[normal + 2] * rows[tilt + 2];
    for (let axis = 0; axis < 3; axis++) {
      relief[to + axis] = rows[tilt + axis];
      relief[to + 3 + axis] = rows[tilt + axis] - across * rows[normal + axis];
    }
    relief[to + 6] = rows[at + Feature.meanCurvature];
  }
  return relief;
}

/** The covariance and the two variances, each summed over some columns. */
interface Moments {
  product: number;
  first: number;
  second: number;
}

function moments(own: Float64Array, other: Float64Array, columns: number[], weights: Float64Array): Moments {
  const sums = { product: 0, first: 0, second: 0 };
  for (const column of columns) {
    let meanX = 0, meanY = 0; // prettier-ignore
    for (let node = 0; node < weights.length; node++) {
      meanX += weights[node] * own[RELIEF * node + column];
      meanY += weights[node] * other[RELIEF * node + column];
    }
    for (let node = 0; node < weights.length; node++) {
      const x = own[RELIEF * node + column] - meanX, y = other[RELIEF * node + column] - meanY; // prettier-ignore
      sums.product += weights[node] * x * y;
      sums.first += weights[node] * x * x;
      sums.second += weights[node] * y * y;
    }
  }
  return sums;
}
