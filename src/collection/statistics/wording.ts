import { max } from 'd3-array';
import type { VertexMap } from './difference.ts';
import { LEVEL, type ShapeTest } from './shape-test.ts';

export const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

/** No p can be under 1 / (shuffles + 1), so none is rounded to zero. */
export const pFigure = (p: number): string =>
  p < 0.01 ? String(Number(p.toFixed(4))) : p.toFixed(p < 0.1 ? 3 : 2);

/** A test in one line. */
export function testInWords({ anova, significance, refusal }: ShapeTest): string {
  if (!anova || !significance) return refusal ?? '';
  const { rSquared, f, df, residualDf } = anova;
  return `R² = ${rSquared.toFixed(3)}, F(${df}, ${residualDf}) = ${f.toFixed(2)}, Z = ${significance.z.toFixed(2)}, p = ${pFigure(significance.p)}`;
}

/** Where the difference is significant, as a sentence. */
export function mapInWords({ outwards, p, significant }: VertexMap): string {
  if (!p) return 'There are too few to test where.';
  const most = max(outwards, (value, vertex) => (p[vertex] <= LEVEL ? Math.abs(value) : null));
  if (most === undefined) return 'No part of the surface differs significantly.';
  const share = significant < 0.001 ? 'Under 0.1%' : percent(significant);
  return `${share} of the surface differs significantly, by up to ${Number(most.toPrecision(2))} in the files’ units.`;
}
