import { complexAt, polar, type Complex } from '../numeric/complex.ts';
import type { Density } from './density.ts';
import { memoize } from '../numeric/memo.ts';
import { outwardFrame, packedMaps } from './mobius.ts';
import { compiled } from '../numeric/compiled.ts';
import { indices } from '../numeric/arrays.ts';
import { samplePatches } from './disk.loops.ts';

/** The grid on which two neighbourhoods are compared. */
export interface PatchShape {
  /** R, hyperbolic. */
  radius: number;
  rings: number;
  angles: number;
}

/** A polar grid on the hyperbolic disk of radius R about the origin, its rings equally wide (§4.3). */
export interface Quadrature {
  /** The cells' centres, ring by ring. */
  nodes: Complex[];
  /** Each cell's exact hyperbolic area. */
  weights: number[];
  /** The Euclidean radii between the rings, from 0 to tanh R. */
  ringEdges: number[];
}

export const polarQuadrature = memoize(({ radius, rings, angles }: PatchShape): Quadrature => {
  const step = radius / rings;
  const areaWithin = (ring: number): number => Math.PI * Math.sinh(ring * step) ** 2;
  const ringOfCell = Array.from({ length: rings * angles }, (_, cell) => Math.floor(cell / angles));
  return {
    nodes: ringOfCell.map((ring, cell) =>
      polar(Math.tanh((ring + 0.5) * step), (2 * Math.PI * (cell % angles)) / angles),
    ),
    weights: ringOfCell.map((ring) => (areaWithin(ring + 1) - areaWithin(ring)) / angles),
    ringEdges: Array.from({ length: rings + 1 }, (_, ring) => Math.tanh(ring * step)),
  };
});

/**
 * [centre][ring][angle]: density × cell area on the grid carried to each of `centres`, (re, im) pairs.
 * Angle 0 points away from the origin. The Möbius maps between two centres are then cyclic shifts of angle.
 */
export function patchesAt(density: Density, centres: Float64Array, shape: PatchShape): Float32Array {
  const { nodes, weights } = polarQuadrature(shape);
  const patches = new Float32Array((centres.length / 2) * nodes.length);
  const grid = new Float64Array(nodes.flatMap(({ re, im }) => [re, im]));
  const frames = indices(centres.length / 2).map((centre) => outwardFrame(complexAt(centres, centre)));
  compiled({ samplePatches })(density, packedMaps(frames), grid, Float64Array.from(weights), patches);
  return patches;
}

/** The largest sum of one patch. */
export function heaviestPatch(patches: Float32Array, { rings, angles }: PatchShape): number {
  let heaviest = 0;
  for (let start = 0; start < patches.length; start += rings * angles) {
    let total = 0;
    for (let k = start; k < start + rings * angles; k++) total += patches[k];
    heaviest = Math.max(heaviest, total);
  }
  return heaviest;
}

/** The Euclidean circle that bounds the neighbourhood of hyperbolic radius `radius` about a point. */
export function neighbourhoodCircle(re: number, im: number, radius: number): Complex & { radius: number } {
  const r = Math.tanh(radius);
  const squared = re * re + im * im;
  const shrink = 1 / (1 - r * r * squared);
  return { re: re * (1 - r * r) * shrink, im: im * (1 - r * r) * shrink, radius: r * (1 - squared) * shrink };
}
