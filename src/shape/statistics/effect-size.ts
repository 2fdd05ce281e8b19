import { mean, variance } from 'd3-array';

/** The powers that geomorph tries. */
const POWERS = [-2, 2];
const HALVINGS = 14;

/**
 * The standard score of an observed statistic among its shuffles, after the Box–Cox transformation that makes
 * the shuffled ones most nearly normal (Box & Cox 1964). This is the Z of geomorph and RRPP.
 */
export function effectSize(observed: number, shuffled: number[]): number {
  const logs = [observed, ...shuffled].map((value) => Math.log(Math.max(value, Number.EPSILON)));
  // About their geometric mean, the likeliest power is the one that leaves the least variance.
  const centre = mean(logs.slice(1)) ?? 0;
  const transformed = (power: number): number[] =>
    logs.map((log) => (power === 0 ? log - centre : Math.expm1(power * (log - centre)) / power));
  const spread = (power: number): number => variance(transformed(power).slice(1)) ?? 0;
  let [low, high] = POWERS;
  for (let step = 0; step < HALVINGS; step++) {
    const middle = (low + high) / 2;
    if (spread(middle - 1e-5) < spread(middle + 1e-5)) high = middle;
    else low = middle;
  }
  const values = transformed(low);
  const deviation = Math.sqrt(((variance(values) ?? 0) * shuffled.length) / values.length);
  return deviation > 1e-9 ? (values[0] - (mean(values) ?? 0)) / deviation : 0;
}
