import { gather, sum } from '../../numeric/arrays.ts';
import { memoize } from '../../numeric/memo.ts';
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
  const own = rowsOf(nodes, looks, WIDTH);
  const other = rowsOf(nodes, gather(to.features, FEATURE_COUNT, partners), FEATURE_COUNT);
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
  return { neighbours, weights };
});

/** A row for each node, from a table whose rows of `width` numbers end with the features. */
function rowsOf(nodes: Nodes, table: Float64Array, width: number): Float64Array {
  const { neighbours, weights } = surroundingsOf(nodes);
  const start = width - FEATURE_COUNT;
  const [normal, tilt, mean] = [start + Feature.normal, start + Feature.tilt, start + Feature.meanCurvature];
  const rows = new Float64Array(COLUMNS * nodes.masses.length);
  for (let row = 0, own = 0, k = 0; row < rows.length; row += COLUMNS, own += width) {
    let x = 0, y = 0, z = 0, curvature = 0; // prettier-ignore
    for (const end = k + NEIGHBOURS; k < end; k++) {
      const weight = weights[k], at = width * neighbours[k]; // prettier-ignore
      x += weight * table[at + normal];
      y += weight * table[at + normal + 1];
      z += weight * table[at + normal + 2];
      curvature += weight * table[at + mean];
    }
    const across = x * table[own + normal] + y * table[own + normal + 1] + z * table[own + normal + 2];
    for (let axis = 0; axis < 3; axis++) {
      rows[row + Column.tilt + axis] = table[own + tilt + axis];
      // Only its part along the surface: the rest agrees on any two tubes.
      rows[row + Column.localNormal + axis] =
        across * table[own + normal + axis] - (axis === 0 ? x : axis === 1 ? y : z);
    }
    rows[row + Column.curvature] = table[own + mean];
    rows[row + Column.localCurvature] = table[own + mean] - curvature;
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
