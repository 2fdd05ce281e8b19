import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { seededRandom } from './random.ts';

interface Eigenpair {
  value: number;
  /** Of unit length, with its largest entry positive. */
  vector: Float64Array;
}

/** Starting vectors. A single one could find only one copy of a repeated eigenvalue. */
const BLOCK = 4;
const TOLERANCE = 1e-9;

export function innerProduct(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
  return sum;
}

export function addScaled(target: Float64Array, factor: number, source: Float64Array): void {
  for (let k = 0; k < target.length; k++) target[k] += factor * source[k];
}

/**
 * The positive eigenvalues among the `count` greatest of a symmetric operator, greatest first.
 * Band Lanczos with full reorthogonalization: about a hundred products, whatever the size.
 */
export function topEigenpairs(
  size: number,
  multiply: (x: Float64Array) => Float64Array,
  count: number,
): Eigenpair[] {
  const random = seededRandom(1);
  const randomVector = (): Float64Array => Float64Array.from({ length: size }, () => random() - 0.5);
  const basis: Float64Array[] = [];
  const images: Float64Array[] = [];
  for (let target = 3 * count + BLOCK; ; target = Math.ceil(1.5 * target)) {
    while (basis.length < Math.min(target, size)) {
      let next = orthonormalized(basis.length < BLOCK ? randomVector() : images[basis.length - BLOCK], basis);
      while (!next) next = orthonormalized(randomVector(), basis);
      basis.push(next);
      images.push(multiply(next));
    }
    const pairs = ritzPairs(basis, images, count);
    const negligible = TOLERANCE * Math.max(...pairs.map(({ value }) => Math.abs(value)));
    if (basis.length === size || pairs.every(({ residual }) => residual <= negligible)) {
      return pairs
        .filter(({ value }) => value > negligible)
        .map(({ value, vector }) => ({ value, vector: largestEntryPositive(vector) }));
    }
  }
}

/** Null if the basis spans the vector already. */
function orthonormalized(source: Float64Array, basis: Float64Array[]): Float64Array | null {
  const vector = source.slice();
  // The second pass removes what rounding left behind in the first.
  for (let pass = 0; pass < 2; pass++) {
    for (const earlier of basis) addScaled(vector, -innerProduct(vector, earlier), earlier);
  }
  const length = Math.sqrt(innerProduct(vector, vector));
  return length > 1e-12 * Math.sqrt(innerProduct(source, source)) ? vector.map((x) => x / length) : null;
}

/** The best approximations that the basis holds to the greatest eigenpairs. */
function ritzPairs(
  basis: Float64Array[],
  images: Float64Array[],
  count: number,
): (Eigenpair & { residual: number })[] {
  const projected = new Matrix(basis.length, basis.length);
  basis.forEach((vector, i) => {
    for (let j = 0; j <= i; j++) {
      const entry = innerProduct(vector, images[j]);
      projected.set(i, j, entry).set(j, i, entry);
    }
  });
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(projected, {
    assumeSymmetric: true,
  });
  return realEigenvalues
    .map((value, column) => ({ value, column }))
    .sort((p, q) => q.value - p.value)
    .slice(0, count)
    .map(({ value, column }) => {
      const vector = new Float64Array(basis[0].length);
      const error = new Float64Array(vector.length);
      eigenvectorMatrix.getColumn(column).forEach((weight, k) => {
        addScaled(vector, weight, basis[k]);
        addScaled(error, weight, images[k]);
      });
      addScaled(error, -value, vector);
      return { value, vector, residual: Math.sqrt(innerProduct(error, error)) };
    });
}

function largestEntryPositive(vector: Float64Array): Float64Array {
  const largest = vector.reduce((best, x) => (Math.abs(x) > Math.abs(best) ? x : best));
  return largest < 0 ? vector.map((x) => -x) : vector;
}
