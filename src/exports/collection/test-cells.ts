import type { ShapeTest } from '../../collection/statistics/shape-test.ts';

export const TEST_TITLES = [
  'individuals',
  'paired',
  'df',
  'residual_df',
  'SS',
  'residual_SS',
  'R2',
  'F',
  'Z',
  'p',
  'permutations',
  'partial_R2',
];

export function testCells({
  individuals,
  paired,
  anova,
  significance,
}: ShapeTest): (string | number | null)[] {
  const { df, residualDf, sumOfSquares, residualSumOfSquares, rSquared, partialRSquared, f } = anova ?? {};
  return [
    ...[individuals, String(paired), df, residualDf, sumOfSquares, residualSumOfSquares, rSquared, f],
    ...[significance?.z, significance?.p, significance?.shuffled.length, partialRSquared],
  ].map((cell) => cell ?? null);
}
