import { Matrix, QrDecomposition } from 'ml-matrix';
import { BASE_SAMPLES, type Surface } from '../disk/surface.ts';
import { withScratch } from '../numeric/arena.ts';
import { transposed } from '../numeric/arrays.ts';
import { memoize } from '../numeric/memo.ts';
import { vec3At, type Vec3 } from '../numeric/vec3.ts';
import { samplePoints } from './descriptors.ts';

/** The first samples are the knots, and a spline has as many coefficients for each axis. */
export const KNOTS = 120;
/** A linear stretch costs this much, beside bending. */
const STRETCH_PENALTY = 0.1;

/**
 * A basis for the 3D thin-plate splines on a surface's knots. A spline is Σ wₖ·(−|p − knotₖ|) + affine,
 * where w must be orthogonal to the affine functions. The basis has KNOTS − 4 such w, then 1, x, y, z.
 */
export interface SplineBasis {
  /** [sample][function], and its transpose. */
  values: Float32Array;
  valuesByFunction: Float32Array;
  /** The penalty's quadratic form, KNOTS × KNOTS. */
  bending: Float32Array;
  /** [knot][function]: the w of each function, zero for the affine ones. */
  radialWeights: Float32Array;
}

export const splineBasis = memoize((surface: Surface): SplineBasis => {
  const points = samplePoints(surface);
  const radialWeights = affineComplement(points);
  const radial = new Float32Array(BASE_SAMPLES * KNOTS);
  for (let k = 0; k < radial.length; k++)
    radial[k] = -knotDistance(points, k % KNOTS, vec3At(points, Math.floor(k / KNOTS)));
  const values = product(radial, radialWeights);
  const bending = product(transposed(radialWeights, KNOTS), values.subarray(0, KNOTS * KNOTS));
  for (let sample = 0; sample < BASE_SAMPLES; sample++)
    values.set([1, ...vec3At(points, sample)], (sample + 1) * KNOTS - 4);
  for (let k = KNOTS - 3; k < KNOTS; k++) bending[k * KNOTS + k] = STRETCH_PENALTY;
  return { values, valuesByFunction: transposed(values, KNOTS), bending, radialWeights };
});

/** The displacement at any point, of the spline with `coefficients` [axis][function]. */
export function splineField(surface: Surface, coefficients: Float32Array): (point: Vec3) => Vec3 {
  const knots = samplePoints(surface);
  const weights = product(coefficients, transposed(splineBasis(surface).radialWeights, KNOTS));
  return (point) => {
    let [x, y, z] = [1, 2, 3].map((axis) => {
      const affine = axis * KNOTS - 4;
      return (
        coefficients[affine] +
        coefficients[affine + 1] * point[0] +
        coefficients[affine + 2] * point[1] +
        coefficients[affine + 3] * point[2]
      );
    });
    for (let knot = 0; knot < KNOTS; knot++) {
      const distance = knotDistance(knots, knot, point);
      x -= weights[knot] * distance;
      y -= weights[KNOTS + knot] * distance;
      z -= weights[2 * KNOTS + knot] * distance;
    }
    return [x, y, z];
  };
}

function knotDistance(knots: Float64Array, knot: number, point: Vec3): number {
  const x = point[0] - knots[3 * knot];
  const y = point[1] - knots[3 * knot + 1];
  const z = point[2] - knots[3 * knot + 2];
  return Math.sqrt(x * x + y * y + z * z);
}

/** Orthonormal columns that are orthogonal to 1, x, y and z at the knots, then four of zeros. */
function affineComplement(points: Float64Array): Float32Array {
  const completed = Matrix.eye(KNOTS);
  for (let knot = 0; knot < KNOTS; knot++)
    [1, ...vec3At(points, knot)].forEach((value, k) => completed.set(knot, k, value));
  const q = new QrDecomposition(completed).orthogonalMatrix;
  return new Float32Array(KNOTS * KNOTS).map((_, k) =>
    k % KNOTS < KNOTS - 4 ? q.get(Math.floor(k / KNOTS), (k % KNOTS) + 4) : 0,
  );
}

/** `left` has KNOTS columns, and `right` is KNOTS × KNOTS. */
function product(left: Float32Array, right: Float32Array): Float32Array {
  return withScratch((arena) => {
    const result = arena.floats(left.length);
    arena.kernels.multiply(
      arena.copy(left).byteOffset,
      arena.copy(right).byteOffset,
      result.byteOffset,
      left.length / KNOTS,
      KNOTS,
      KNOTS,
    );
    return result.slice();
  });
}
