import type { ShapeTest } from './shape-test.ts';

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
