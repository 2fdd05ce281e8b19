import { norm, type Vec3 } from './vec3.ts';

/** The root of ψ⁴ = ψ + 4, which with √2 keeps the spiral from ever repeating. */
const PSI = 1.5337511687552043;

/** Evenly spread rotations, 3 × 3 and row-major: a super-Fibonacci spiral of quaternions (Alexa 2022). */
export function evenRotations(count: number): number[][] {
  return Array.from({ length: count }, (_, index) => {
    const step = index + 0.5;
    const [inner, outer] = [Math.sqrt(step / count), Math.sqrt(1 - step / count)];
    const [alpha, beta] = [(2 * Math.PI * step) / Math.SQRT2, (2 * Math.PI * step) / PSI];
    return fromQuaternion(
      inner * Math.sin(alpha),
      inner * Math.cos(alpha),
      outer * Math.sin(beta),
      outer * Math.cos(beta),
    );
  });
}

/** The turn about a vector, by as many radians as that is long. */
export function rotationBy(vector: Vec3): number[] {
  const angle = norm(vector);
  const factor = Math.sin(angle / 2) / (angle || 1);
  return fromQuaternion(factor * vector[0], factor * vector[1], factor * vector[2], Math.cos(angle / 2));
}

/** `second` after `first`. */
export function composeRotations(second: readonly number[], first: readonly number[]): number[] {
  const product: number[] = [];
  for (let row = 0; row < 9; row += 3) {
    for (let k = 0; k < 3; k++)
      product.push(second[row] * first[k] + second[row + 1] * first[3 + k] + second[row + 2] * first[6 + k]);
  }
  return product;
}

function fromQuaternion(x: number, y: number, z: number, w: number): number[] {
  // prettier-ignore
  return [
    1 - 2 * (y * y + z * z), 2 * (x * y - z * w), 2 * (x * z + y * w),
    2 * (x * y + z * w), 1 - 2 * (x * x + z * z), 2 * (y * z - x * w),
    2 * (x * z - y * w), 2 * (y * z + x * w), 1 - 2 * (x * x + y * y),
  ];
}
