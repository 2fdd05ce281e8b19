import { groups } from 'd3-array';
import { indices } from '../../numeric/arrays.ts';
import { addScaled, innerProduct } from '../../numeric/eigen.ts';

/** A linear model of shape. Every list has one entry for each row of shapes. */
export interface Design {
  /** What is tested: a group for each row, or a measure. */
  term: { groups: string[] } | { measure: number[] };
  /** A measure whose effect is taken out first. */
  covariate?: number[];
  /** Each block has its own mean, and rows are shuffled only within it. */
  blocks?: number[];
}

/** A unit vector by its entries that are not zero. A group's indicator has few. */
export interface Column {
  rows: number[];
  weights: number[];
}

/** A design as orthonormal columns. */
export interface LinearModel {
  df: number;
  residualDf: number;
  /** The model without the term. What is shuffled is what this leaves (Freedman & Lane 1983). */
  reduced: Column[];
  /** The columns that can explain some of that, with the term and without. */
  withTerm: Column[];
  withoutTerm: Column[];
  /** The rows of each block. */
  blocks: number[][];
}

export type Row = Float32Array | Float64Array;

/** What is left of a column that earlier ones span, as a share of its length. */
export const DEPENDENT = 1e-9;

/** Null if the term explains nothing that the rest does not, or leaves no degree of freedom. */
export function linearModel({ term, covariate, blocks }: Design): LinearModel | null {
  const count = ('groups' in term ? term.groups : term.measure).length;
  const means = levelColumns(blocks ?? indices(count).map(() => 0));
  const covariates = covariate ? [covariate] : [];
  const reduced = extended(means, covariates);
  // Groups alone span the mean, and their columns stay sparse, so a shuffle costs the same for any number of them.
  const isSparse = 'groups' in term && !blocks;
  const full = isSparse
    ? extended(levelColumns(term.groups), covariates)
    : extended(means, [...('groups' in term ? indicators(term.groups) : [term.measure]), ...covariates]);
  const [df, residualDf] = [full.length - reduced.length, count - full.length];
  if (df < 1 || residualDf < 1) return null;
  // Shuffles within blocks keep each block's sum at zero, so the blocks' own columns never explain anything.
  const [withTerm, withoutTerm] = [full.slice(isSparse ? 0 : means.length), reduced.slice(means.length)];
  return { df, residualDf, reduced, withTerm, withoutTerm, blocks: means.map(({ rows }) => rows) };
}

export const levelColumns = <Value>(values: Value[]): Column[] =>
  groups(values.keys(), (row) => values[row]).map(([, rows]) => ({
    rows,
    weights: rows.map(() => 1 / Math.sqrt(rows.length)),
  }));

const indicators = (values: string[]): Uint8Array[] =>
  Array.from(new Set(values), (level) => Uint8Array.from(values, (value) => Number(value === level)));

/** Gram–Schmidt. A vector that the earlier ones span is dropped. */
function extended(start: Column[], vectors: ArrayLike<number>[]): Column[] {
  const basis = [...start];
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

/** The inner product of each variable with a column. */
export function loading(table: Row[], { rows, weights }: Column): Float64Array {
  const load = new Float64Array(table[0].length);
  rows.forEach((row, k) => {
    const [values, weight] = [table[row], weights[k]];
    for (let j = 0; j < load.length; j++) load[j] += weight * values[j];
  });
  return load;
}

/** Leaves in the table what the columns do not explain, and returns it. */
export function removeColumns<Own extends Row>(table: Own[], basis: Column[]): Own[] {
  for (const column of basis) {
    const load = loading(table, column);
    column.rows.forEach((row, k) => {
      const [values, weight] = [table[row], column.weights[k]];
      for (let j = 0; j < load.length; j++) values[j] -= weight * load[j];
    });
  }
  return table;
}

export function meanOf(rows: Float64Array[]): Float64Array {
  const mean = new Float64Array(rows[0].length);
  for (const row of rows) addScaled(mean, 1 / rows.length, row);
  return mean;
}
