import { sum } from '../../numeric/arrays.ts';
import { Feature, FEATURE_COUNT } from '../../surface/features.ts';
import { NEIGHBOURS, neighboursOf } from '../../surface/neighbours.ts';
import type { Nodes } from '../../surface/nodes.ts';
import type { Surface } from '../../surface/surface.ts';
import { WIDTH } from '../descriptors.ts';
import { contactsOf } from '../map/overlap.ts';
import type { BatchWarp } from '../warp/warps.ts';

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

/** Where each measure starts in a row. The local ones are what is left when the mean of a node's neighbours is taken off. */
const Column = { tilt: 0, curvature: 3, localNormal: 4, localCurvature: 7 };
const COLUMNS = 8;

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
  const own = rowsOf(nodes, looks, (node) => WIDTH * node + 3);
  const other = rowsOf(nodes, to.features, (node) => FEATURE_COUNT * partners[node]);
  const concordance = (column: number): number => {
    const { product, first, second } = moments(own, other, weights, column, 3);
    return (2 * product) / (first + second + FEATURELESS.normal);
  };
  // Curvature is relative to each surface's own spread, so only its correlation means anything.
  const correlation = (column: number): number => {
    const { product, first, second } = moments(own, other, weights, column, 1);
    return product / (Math.sqrt(first * second) + FEATURELESS.curvature);
  };
  const local = concordance(Column.localNormal);
  return {
    relief: (concordance(Column.tilt) + local + correlation(Column.curvature)) / 3,
    detail: (local + correlation(Column.localCurvature)) / 2,
    gap: weights.reduce((mean, weight, node) => mean + weight * Math.abs(gaps[node]), 0),
    covered: sum(covered),
  };
}

/** How far an agreement is from perfect. Never zero: the small term is a copy's. */
export const shortfall = (agreement: number): number => 1.005 - Math.min(1, agreement);

/** A row for each node, from the features that begin at `startOf` it. */
function rowsOf(nodes: Nodes, features: ArrayLike<number>, startOf: (node: number) => number): Float64Array {
  const { masses } = nodes;
  const neighbours = neighboursOf(nodes);
  const starts = Int32Array.from(masses, (_, node) => startOf(node));
  const rows = new Float64Array(COLUMNS * masses.length);
  for (let node = 0, row = 0; node < masses.length; node++, row += COLUMNS) {
    let x = 0, y = 0, z = 0, curvature = 0, total = 0; // prettier-ignore
    for (let rank = 0; rank < NEIGHBOURS; rank++) {
      const neighbour = neighbours[NEIGHBOURS * node + rank];
      const weight = masses[neighbour] * (NEIGHBOURS - rank), at = starts[neighbour]; // prettier-ignore
      x += weight * features[at + Feature.normal];
      y += weight * features[at + Feature.normal + 1];
      z += weight * features[at + Feature.normal + 2];
      curvature += weight * features[at + Feature.meanCurvature];
      total += weight;
    }
    const at = starts[node], normal = at + Feature.normal; // prettier-ignore
    const around = [x / total, y / total, z / total];
    const across =
      around[0] * features[normal] + around[1] * features[normal + 1] + around[2] * features[normal + 2];
    for (let axis = 0; axis < 3; axis++) {
      rows[row + Column.tilt + axis] = features[at + Feature.tilt + axis];
      // Only its part along the surface: the rest agrees on any two tubes.
      rows[row + Column.localNormal + axis] = across * features[normal + axis] - around[axis];
    }
    rows[row + Column.curvature] = features[at + Feature.meanCurvature];
    rows[row + Column.localCurvature] = features[at + Feature.meanCurvature] - curvature / total;
  }
  return rows;
}

/** The covariance and the two variances, each summed over `count` columns from `start`. */
function moments(
  own: Float64Array,
  other: Float64Array,
  weights: Float64Array,
  start: number,
  count: number,
): { product: number; first: number; second: number } {
  const sums = { product: 0, first: 0, second: 0 };
  for (let column = start; column < start + count; column++) {
    let meanX = 0, meanY = 0; // prettier-ignore
    for (let node = 0; node < weights.length; node++) {
      meanX += weights[node] * own[COLUMNS * node + column];
      meanY += weights[node] * other[COLUMNS * node + column];
    }
    for (let node = 0; node < weights.length; node++) {
      const x = own[COLUMNS * node + column] - meanX, y = other[COLUMNS * node + column] - meanY; // prettier-ignore
      sums.product += weights[node] * x * y;
      sums.first += weights[node] * x * x;
      sums.second += weights[node] * y * y;
    }
  }
  return sums;
}
