import { EigenvalueDecomposition, Matrix, SingularValueDecomposition } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../numeric/random.ts';
import { distanceAt, distanceMatrix } from './distance-matrix.ts';
import { indices } from '../numeric/arrays.ts';
import { classicalMds, mdsAmong, principalComponents } from './ordination.ts';

const between = (points) =>
  distanceMatrix(points.length, (i, j) => Math.hypot(...points[i].map((x, k) => x - points[j][k])));
const coordinates = (axes, size) => indices(size).map((i) => axes.map(({ scores }) => scores[i]));

describe('classicalMds', () => {
  it.each([2, 3, 7, 300])('recovers the distances of %i points in space', (size) => {
    const random = seededRandom(size);
    const matrix = between(indices(size).map(() => [5 * random(), 2 * random(), random()]));
    const axes = classicalMds(matrix);
    expect(axes).toHaveLength(Math.min(3, size - 1));
    between(coordinates(axes, size)).values.forEach((d, k) => expect(d).toBeCloseTo(matrix.values[k], 7));
    expect(axes.reduce((sum, { explained }) => sum + explained, 0)).toBeCloseTo(1, 9);
  });

  it('finds both copies of a repeated eigenvalue', () => {
    const circle = indices(200).map((k) => [Math.cos((k * Math.PI) / 100), Math.sin((k * Math.PI) / 100)]);
    expect(classicalMds(between(circle)).map(({ explained }) => explained.toFixed(8))).toEqual([
      '0.50000000',
      '0.50000000',
    ]);
  });

  it('agrees with a full eigendecomposition on distances that fit no Euclidean space', () => {
    const [size, random] = [120, seededRandom(3)];
    const matrix = distanceMatrix(size, () => 0.5 + random());
    const centring = Matrix.eye(size).sub(1 / size);
    const squares = new Matrix(
      indices(size).map((i) => indices(size).map((j) => -0.5 * distanceAt(matrix, i, j) ** 2)),
    );
    const gram = centring.mmul(squares).mmul(centring);
    const values = new EigenvalueDecomposition(gram, { assumeSymmetric: true }).realEigenvalues.sort(
      (a, b) => b - a,
    );
    expect(values.at(-1)).toBeLessThan(-1);
    const axes = classicalMds(matrix);
    expect(axes).toHaveLength(10);
    axes.forEach(({ explained }, k) => expect(explained).toBeCloseTo(values[k] / gram.trace(), 9));
  });

  it('gives identical specimens no axis', () => {
    expect(classicalMds(distanceMatrix(4, () => 0))).toEqual([]);
  });
});

describe('principalComponents', () => {
  it('agrees with the singular values, and rebuilds every row', () => {
    const random = seededRandom(4);
    const table = Matrix.random(12, 40, { random }).center('column');
    const components = principalComponents(table.to2DArray().map((row) => Float64Array.from(row)));
    const { diagonal } = new SingularValueDecomposition(table, { autoTranspose: true });
    expect(components).toHaveLength(11);
    components.forEach(({ variance }, k) => expect(variance).toBeCloseTo(diagonal[k] ** 2 / 11, 9));
    const rebuilt = new Matrix(coordinates(components, 12)).mmul(
      new Matrix(components.map(({ direction }) => direction)),
    );
    expect(rebuilt.sub(table).norm()).toBeLessThan(1e-8);
  });
});

it('places a point that is no member where its distances put it', () => {
  const points = [[0, 0], [4, 0], [1, 3], [5, 2], [9, -7]]; // prettier-ignore
  const between = ([x, y], [u, v]) => Math.hypot(x - u, y - v);
  const matrix = distanceMatrix(5, (i, j) => between(points[i], points[j]));
  const [across, up] = mdsAmong(matrix, [0, 1, 2, 3]);
  const placed = points.map((_, i) => [across.scores[i], up.scores[i]]);
  for (const i of [0, 1, 2, 3])
    expect(between(placed[4], placed[i])).toBeCloseTo(between(points[4], points[i]));
});
