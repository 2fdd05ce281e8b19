import { sum } from '../../numeric/arrays.ts';
import { addScaled, innerProduct } from '../../numeric/eigen.ts';
import { effectSize } from './effect-size.ts';
import {
  DEPENDENT,
  levelColumns,
  linearModel,
  loading,
  removeColumns,
  type Column,
  type Design,
} from './linear-model.ts';
import { explainedInOrders, pAmong, shuffledOrders } from './shuffles.ts';

export interface Anova {
  df: number;
  residualDf: number;
  sumOfSquares: number;
  residualSumOfSquares: number;
  /** The term's share of all the variation: geomorph's Rsq. */
  rSquared: number;
  /** Its share of what the blocks and the covariate leave. */
  partialRSquared: number;
  f: number;
}

export interface Significance {
  /** The share of arrangements, the observed one included, whose F is as great. */
  p: number;
  /** geomorph's effect size: the standard score of the observed F among them all, once they are made normal. */
  z: number;
  /** The `rSquared` of each shuffle. */
  shuffled: Float64Array;
}

/**
 * Procrustes ANOVA (Goodall 1991): sums of squares are added over all coordinates. `significance` gives the same answer
 * for the same seed. Null if the design has nothing to test, or the shapes do not vary.
 */
export function procrustesAnova(
  shapes: Float64Array[],
  design: Design,
): { anova: Anova; significance(permutations: number, seed?: number): Significance } | null {
  const model = linearModel(design);
  if (!model) return null;
  const { df, residualDf, withTerm, withoutTerm } = model;
  const centred = removeColumns(
    shapes.map((shape) => shape.slice()),
    levelColumns(shapes.map(() => 0)),
  );
  const allVariation = squares(centred);
  const residuals = inFewestDimensions(removeColumns(centred, model.reduced));
  const total = squares(residuals);
  if (!(total > DEPENDENT ** 2)) return null;
  const anovaOf = (fitted: number, without: number): Anova => {
    const sumOfSquares = Math.max(0, fitted - without);
    const residualSumOfSquares = Math.max(total - fitted, Number.EPSILON * total);
    const rSquared = sumOfSquares / allVariation;
    const partialRSquared = sumOfSquares / (sumOfSquares + residualSumOfSquares);
    const f = sumOfSquares / df / (residualSumOfSquares / residualDf);
    return { df, residualDf, sumOfSquares, residualSumOfSquares, rSquared, partialRSquared, f };
  };
  const explained = (basis: Column[]): number => squares(basis.map((column) => loading(residuals, column)));
  const anova = anovaOf(explained(withTerm), explained(withoutTerm));
  return {
    anova,
    significance(permutations, seed = 1) {
      const orders = shuffledOrders(model.blocks, permutations, seed);
      const [fitted, without] = [withTerm, withoutTerm].map(
        (basis) => explainedInOrders(residuals, basis, orders).sums,
      );
      const trials = Array.from(fitted, (own, k) => anovaOf(own, without[k]));
      // It rises with F, and unlike F it keeps its digits where next to nothing is left.
      const shares = Float64Array.from(trials, ({ partialRSquared }) => partialRSquared).sort();
      return {
        p: pAmong(shares, anova.partialRSquared),
        z: effectSize(
          anova.f,
          trials.map(({ f }) => f),
        ),
        shuffled: Float64Array.from(trials, ({ rSquared }) => rSquared),
      };
    },
  };
}

const squares = (rows: Float64Array[]): number => sum(rows.map((row) => innerProduct(row, row)));

/** n rows span at most n dimensions. In those they keep all their inner products, and a shuffle costs less. */
function inFewestDimensions(rows: Float64Array[]): Float64Array[] {
  if (2 * rows.length > rows[0].length) return rows;
  const basis: Float64Array[] = [];
  return rows.map((row) => {
    const [rest, coordinates] = [row.slice(), new Float64Array(rows.length)];
    basis.forEach((axis, k) => addScaled(rest, -(coordinates[k] = innerProduct(rest, axis)), axis));
    const length = Math.sqrt(innerProduct(rest, rest));
    if (length > DEPENDENT * Math.sqrt(innerProduct(row, row)))
      coordinates[basis.push(rest.map((x) => x / length)) - 1] = length;
    return coordinates;
  });
}
