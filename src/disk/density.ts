import { withScratch } from '../numeric/arena.ts';
import { column } from '../numeric/arrays.ts';
import { compiled } from '../numeric/compiled.ts';
import { CELLS_PER_UNIT, densityAt, GRID, logDensityAt, splineSystem } from './disk.loops.ts';

/** log μᴱ on a square grid over [−1, 1]², a row for each imaginary part. */
export type Density = Float32Array;

export { densityAt, logDensityAt };

/** The paper's λ. */
const SMOOTHING = 0.99;

/** The table of the smoothing thin-plate spline through `values` at `centres`, (re, im) pairs in a multiple of 4 (§4.1). */
export function fitDensity(centres: Float64Array, values: Float64Array): Density {
  const count = values.length;
  const weights = splineWeights(centres, values);
  const [constant, slopeRe, slopeIm] = weights.subarray(count);
  return withScratch((arena) => {
    const terms = arena.copy([...column(centres, 2, 0), ...column(centres, 2, 1), ...weights]);
    const [{ thinPlateSum }, address] = [arena.kernels, terms.byteOffset];
    return tabulateDensity(
      (re, im) => constant + slopeRe * re + slopeIm * im + thinPlateSum(re, im, address, count),
    );
  });
}

/** That spline's weight of r² log r² about each centre, then those of 1, re and im. */
export function splineWeights(centres: Float64Array, values: Float64Array): Float64Array {
  const count = values.length;
  const size = count + 3;
  const width = size + 2 - (size % 2);
  return withScratch(
    (arena) => {
      const system = arena.doubles(size * width).fill(0);
      compiled({ splineSystem })(centres, values, (1 - SMOOTHING) / SMOOTHING, width, system);
      arena.kernels.solveDense(system.byteOffset, size, width);
      return column(system, width, size);
    },
    8 * size * width,
  );
}

/** Tabulates log μᴱ where the disk needs it. A spline of μᴱ itself would go negative. */
export function tabulateDensity(logDensity: (re: number, im: number) => number): Density {
  const reach = 1 + 1.5 / CELLS_PER_UNIT;
  return new Float32Array(GRID * GRID).map((_, node) => {
    const re = (node % GRID) / CELLS_PER_UNIT - 1;
    const im = Math.floor(node / GRID) / CELLS_PER_UNIT - 1;
    return re * re + im * im < reach * reach ? logDensity(re, im) : 0;
  });
}

/** μᴱ: area on the surface for each unit of Euclidean area in the disk. */
export function euclideanDensityAt(density: Density, re: number, im: number): number {
  return Math.exp(logDensityAt(density, re, im));
}
