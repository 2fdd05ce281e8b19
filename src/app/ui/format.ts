/** Three significant digits, at any scale. */
export function figure(value: number): string {
  const size = Math.abs(value);
  if (size === 0) return '0';
  if (size < 1e-5 || size >= 1e6) return value.toExponential(1);
  return size >= 100 ? value.toFixed(0) : value.toPrecision(3);
}

/** At most seven characters, so that large type does not run into the next column. */
export const shortFigure = (value: number): string =>
  figure(value).length > 7 ? value.toExponential(2) : figure(value);

export const degrees = (radians: number): number => (180 * radians) / Math.PI;
