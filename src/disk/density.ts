import { withScratch } from '../numeric/arena.ts';
import { column } from '../numeric/arrays.ts';

/** log μᴱ on a square grid over [−1, 1]², a row for each imaginary part. */
export type Density = Float32Array;

const GRID = 129;
const CELLS_PER_UNIT = (GRID - 1) / 2;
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
      for (let row = 0; row < count; row++) {
        const re = centres[2 * row], im = centres[2 * row + 1]; // prettier-ignore
        for (let k = 0; k < row; k++)
          system[row * width + k] = system[k * width + row] = radial(
            re - centres[2 * k],
            im - centres[2 * k + 1],
          );
        system[row * width + row] = (1 - SMOOTHING) / SMOOTHING;
        system.set([1, re, im, values[row]], row * width + count);
        for (let k = 0; k < 3; k++) system[(count + k) * width + row] = system[row * width + count + k];
      }
      arena.kernels.solveDense(system.byteOffset, size, width);
      return column(system, width, size);
    },
    8 * size * width,
  );
}

function radial(x: number, y: number): number {
  const squared = x * x + y * y;
  return squared > 0 ? squared * Math.log(squared) : 0;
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

export function logDensityAt(density: Density, re: number, im: number): number {
  const x = (re + 1) * CELLS_PER_UNIT;
  const y = (im + 1) * CELLS_PER_UNIT;
  const column = Math.min(Math.max(x | 0, 0), GRID - 2);
  const row = Math.min(Math.max(y | 0, 0), GRID - 2);
  const node = row * GRID + column;
  const below = density[node] + (x - column) * (density[node + 1] - density[node]);
  const above = density[node + GRID] + (x - column) * (density[node + GRID + 1] - density[node + GRID]);
  return below + (y - row) * (above - below);
}

/** μᴱ: area on the surface for each unit of Euclidean area in the disk. */
export function euclideanDensityAt(density: Density, re: number, im: number): number {
  return Math.exp(logDensityAt(density, re, im));
}

/** μ: the same for each unit of hyperbolic area, which Möbius maps leave unchanged. */
export function densityAt(density: Density, re: number, im: number): number {
  const depth = 1 - re * re - im * im;
  return euclideanDensityAt(density, re, im) * depth * depth;
}
