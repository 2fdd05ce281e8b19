/** The root of ψ⁴ = ψ + 4, which with √2 keeps the spiral from ever repeating. */
const PSI = 1.5337511687552043;

/** Evenly spread rotations, 3 × 3 and row-major: a super-Fibonacci spiral of quaternions (Alexa 2022). */
export function evenRotations(count: number): number[][] {
  return Array.from({ length: count }, (_, index) => {
    const step = index + 0.5;
    const [inner, outer] = [Math.sqrt(step / count), Math.sqrt(1 - step / count)];
    const [alpha, beta] = [(2 * Math.PI * step) / Math.SQRT2, (2 * Math.PI * step) / PSI];
    const [x, y, z, w] = [
      inner * Math.sin(alpha),
      inner * Math.cos(alpha),
      outer * Math.sin(beta),
      outer * Math.cos(beta),
    ];
    return [
      [1 - 2 * (y * y + z * z), 2 * (x * y - z * w), 2 * (x * z + y * w)],
      [2 * (x * y + z * w), 1 - 2 * (x * x + z * z), 2 * (y * z - x * w)],
      [2 * (x * z - y * w), 2 * (y * z + x * w), 1 - 2 * (x * x + y * y)],
    ].flat();
  });
}
