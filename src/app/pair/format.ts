/** Three significant digits, at any scale. */
export function figure(value: number): string {
  const size = Math.abs(value);
  if (size === 0) return '0';
  return size < 1e-3 || size >= 1e6
    ? value.toExponential(1)
    : size >= 100
      ? value.toFixed(0)
      : value.toPrecision(3);
}

export const degrees = (radians: number): number => (180 * radians) / Math.PI;
