import { mobiusBetween, type Mobius } from '../disk/mobius.ts';
import { heaviestPatch, type PatchShape } from '../disk/patches.ts';
import { patchesOf, type DiskSurface } from '../disk/chart.ts';
import { withScratch } from '../numeric/arena.ts';
import { argument, complexAt, conjugate, type Complex } from '../numeric/complex.ts';
import { CostKernel } from './cost-kernel.ts';

/** d^R between two equally many patches: a row for each of the first set. */
export interface LocalCosts {
  size: number;
  costs: Float32Array;
  /** The cyclic shift that attains each cost. */
  shifts: Uint8Array;
  /** The second set was mirrored. */
  reversed: boolean;
}

/** The local costs between the first `size` samples of two surfaces (§3.1, §4.3). */
export function localCosts(
  a: DiskSurface,
  b: DiskSurface,
  size: number,
  reversed: boolean,
  onProgress?: (done: number) => void,
): LocalCosts {
  return patchCosts(patchesOf(a, size), patchesOf(b, size), a.settings, reversed, onProgress);
}

export function patchCosts(
  a: Float32Array,
  b: Float32Array,
  shape: PatchShape,
  reversed: boolean,
  onProgress?: (done: number) => void,
): LocalCosts {
  const cells = shape.rings * shape.angles;
  const size = a.length / cells;
  const costs = new Float32Array(size * size);
  const shifts = new Uint8Array(size * size);
  // One scale for both sets makes the costs exactly symmetric.
  const heaviest = Math.max(heaviestPatch(a, shape), heaviestPatch(b, shape));
  withScratch(
    (arena) => {
      const kernel = new CostKernel(arena, b, shape, reversed, heaviest);
      for (let row = 0; row < size; row++) {
        if (row % 64 === 0) onProgress?.(row / size);
        kernel.row(
          a.subarray(row * cells, (row + 1) * cells),
          costs.subarray(row * size),
          shifts.subarray(row * size),
        );
      }
    },
    CostKernel.bytes(size, shape),
  );
  return { size, costs, shifts, reversed };
}

/** The angle in [0, 2π) of the paper's σ, for a shift between the patches at z and w. Mirror w first if need be. */
export function sigmaOfShift(z: Complex, w: Complex, shift: number, angles: number): number {
  const turns = shift / angles + (argument(w) - argument(z)) / (2 * Math.PI);
  return 2 * Math.PI * (turns - Math.floor(turns));
}

/** The map that attains the cost between two samples, from A's disk to B's (mirrored, if the costs are). */
export function minimizingMap(
  a: DiskSurface,
  b: DiskSurface,
  local: LocalCosts,
  row: number,
  column: number,
): { sigma: number; map: Mobius } {
  const z = complexAt(a.disk, a.samples[row]);
  const unmirrored = complexAt(b.disk, b.samples[column]);
  const w = local.reversed ? conjugate(unmirrored) : unmirrored;
  const sigma = sigmaOfShift(z, w, local.shifts[row * local.size + column], a.settings.angles);
  return { sigma, map: mobiusBetween(z, w, sigma) };
}
