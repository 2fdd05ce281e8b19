import { groups } from 'd3-array';
import { indices, sum } from '../../numeric/arrays.ts';
import { seededRandom } from '../../numeric/random.ts';
import { addScaled, innerProduct } from '../../numeric/eigen.ts';
import { effectSize } from './effect-size.ts';

/** A linear model of shape. Every list has one entry for each row of shapes. */
export interface Design {
  /** What is tested: a group for each row, or a measure. */
  term: { groups: string[] } | { measure: number[] };
  /** A measure whose effect is taken out first. */
  covariate?: number[];
  /** Each block has its own mean, and rows are shuffled only within it. */
  blocks?: number[];
}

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

/** A unit vector by its entries that are not zero. A group's indicator has few. */
interface Column {
  rows: number[];
  weights: number[];
}

/** What is left of a column that earlier ones span, as a share of its length. */
const DEPENDENT = 1e-9;
/** An arrangement that only renames the groups has the same F, but for rounding. */
const TIE = 1e-9;

/**
 * Procrustes ANOVA (Goodall 1991): sums of squares are added over all coordinates. `significance` shuffles the
 * residuals of the model without the term (Freedman & Lane 1983), and gives the same answer for the same seed.
 * Null if the term explains nothing that the rest does not, or leaves no degree of freedom or no variation.
 */
export function procrustesAnova(
  shapes: Float64Array[],
  { term, covariate, blocks }: Design,
): { anova: Anova; significance(permutations: number, seed?: number): Significance } | null {
  const all = indices(shapes.length);
  const blockOf = blocks ?? all.map(() => 0);
  const covariates = covariate ? [covariate] : [];
  const reduced = orthonormal([...indicators(blockOf), ...covariates]);
  // Shuffles within blocks keep each block's sum at zero, so the blocks' own columns never explain anything.
  const skipped = new Set(blockOf).size;
  const tested = 'groups' in term ? indicators(term.groups) : [term.measure];
  const sparse = 'groups' in term && !blocks;
  const full = orthonormal([...(sparse ? [] : indicators(blockOf)), ...tested, ...covariates]);
  const [df, residualDf] = [full.length - reduced.length, shapes.length - full.length];
  if (df < 1 || residualDf < 1) return null;

  const residuals = inFewestDimensions(withoutColumns(shapes, reduced));
  const total = sum(residuals.map((row) => innerProduct(row, row)));
  if (!(total > DEPENDENT ** 2)) return null;
  const centred = withoutColumns(shapes, orthonormal([all.map(() => 1)]));
  const allVariation = sum(centred.map((row) => innerProduct(row, row)));
  const [inFull, inReduced] = [full.slice(sparse ? 0 : skipped), reduced.slice(skipped)];
  const anovaOf = (rows: Float64Array[]): Anova => {
    const fitted = explained(rows, inFull);
    const sumOfSquares = Math.max(0, fitted - explained(rows, inReduced));
    const residualSumOfSquares = Math.max(total - fitted, Number.EPSILON * total);
    const rSquared = sumOfSquares / allVariation;
    const partialRSquared = sumOfSquares / (sumOfSquares + residualSumOfSquares);
    const f = sumOfSquares / df / (residualSumOfSquares / residualDf);
    return { df, residualDf, sumOfSquares, residualSumOfSquares, rSquared, partialRSquared, f };
  };
  const anova = anovaOf(residuals);
  const members = groups(all, (row) => blockOf[row]).map(([, rows]) => rows);
  return {
    anova,
    significance(permutations, seed = 1) {
      const [random, rows] = [seededRandom(seed), [...residuals]];
      const trials = indices(permutations).map(() => {
        for (const block of members) shuffle(rows, block, random);
        return anovaOf(rows);
      });
      return {
        p: (1 + trials.filter(({ f }) => f >= anova.f * (1 - TIE)).length) / (1 + permutations),
        z: effectSize(
          anova.f,
          trials.map(({ f }) => f),
        ),
        shuffled: Float64Array.from(trials, ({ rSquared }) => rSquared),
      };
    },
  };
}

const indicators = <Value>(values: Value[]): Uint8Array[] =>
  Array.from(new Set(values), (level) => Uint8Array.from(values, (value) => Number(value === level)));

/** Gram–Schmidt. A vector that the earlier ones span is dropped. */
function orthonormal(vectors: ArrayLike<number>[]): Column[] {
  const basis: Column[] = [];
  for (const given of vectors) {
    const vector = Float64Array.from(given);
    const before = innerProduct(vector, vector);
    for (const { rows, weights } of basis) {
      const along = rows.reduce((total, row, k) => total + weights[k] * vector[row], 0);
      rows.forEach((row, k) => (vector[row] -= along * weights[k]));
    }
    const length = Math.sqrt(innerProduct(vector, vector));
    if (length <= DEPENDENT * Math.sqrt(before)) continue;
    const rows = indices(vector.length).filter((row) => vector[row] !== 0);
    basis.push({ rows, weights: rows.map((row) => vector[row] / length) });
  }
  return basis;
}

function loading(shapes: Float64Array[], { rows, weights }: Column, into: Float64Array): Float64Array {
  into.fill(0);
  for (let k = 0; k < rows.length; k++) addScaled(into, weights[k], shapes[rows[k]]);
  return into;
}

function explained(shapes: Float64Array[], basis: Column[]): number {
  const load = new Float64Array(shapes[0].length);
  return sum(basis.map((column) => innerProduct(loading(shapes, column, load), load)));
}

function withoutColumns(shapes: Float64Array[], basis: Column[]): Float64Array[] {
  const residuals = shapes.map((shape) => shape.slice());
  const load = new Float64Array(shapes[0].length);
  for (const column of basis) {
    loading(shapes, column, load);
    column.rows.forEach((row, k) => addScaled(residuals[row], -column.weights[k], load));
  }
  return residuals;
}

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

/** Fisher–Yates, among these places. */
function shuffle(rows: Float64Array[], places: number[], random: () => number): void {
  for (let k = places.length - 1; k > 0; k--) {
    const [i, j] = [places[k], places[Math.floor(random() * (k + 1))]];
    [rows[i], rows[j]] = [rows[j], rows[i]];
  }
}
