import { sum } from '../../numeric/arrays.ts';
import { innerProduct } from '../../numeric/eigen.ts';
import { meanOf } from './linear-model.ts';

/** Two sides' variation, split as by geomorph's `bilat.symmetry` (Klingenberg et al. 2002). */
export interface Bilateral {
  /** Between individuals, between the sides (directional), and what is left (fluctuating, with all error). */
  sumsOfSquares: { individuals: number; sides: number; fluctuating: number };
  /** For each individual, the distance between its two sides, and the same without the mean difference of all. */
  amounts: { total: number; fluctuating: number }[];
}

/** Each individual has the tangent coordinates of its two sides, or of itself and its mirror image. */
export function bilateral(individuals: Float64Array[][]): Bilateral {
  const differences = individuals.map(([one, other]) => other.map((x, k) => x - one[k]));
  const middles = individuals.map(([one, other]) => other.map((x, k) => (x + one[k]) / 2));
  const directional = meanOf(differences);
  const fluctuating = squaredGaps(differences, directional);
  return {
    sumsOfSquares: {
      individuals: 2 * sum(squaredGaps(middles, meanOf(middles))),
      sides: (individuals.length * innerProduct(directional, directional)) / 2,
      fluctuating: sum(fluctuating) / 2,
    },
    amounts: differences.map((own, i) => ({
      total: Math.sqrt(innerProduct(own, own)),
      fluctuating: Math.sqrt(fluctuating[i]),
    })),
  };
}

const squaredGaps = (rows: Float64Array[], centre: Float64Array): number[] =>
  rows.map((row) => row.reduce((total, x, k) => total + (x - centre[k]) ** 2, 0));
