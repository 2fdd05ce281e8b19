import { vertexCount } from '../mesh/mesh.ts';
import { argMax, gather, interleave, sum } from '../numeric/arrays.ts';
import { complexAt, modulus, scaled } from '../numeric/complex.ts';
import type { Solver } from '../numeric/sparse-cholesky.ts';
import {
  applyMobiusToAll,
  compose,
  inverse,
  packedMaps,
  rotation,
  translation,
  type Mobius,
} from './mobius.ts';
import type { Operators } from './operators.ts';
import { bestFaceAt, slitPotential } from './slit.ts';
import { compiled } from '../numeric/compiled.ts';
import { addFlatAreas, movedCentre } from './disk.loops.ts';

export interface DiskMap {
  /** re, im of each vertex. */
  disk: Float64Array;
  /** The vertex farthest from the rim. */
  deepest: number;
  /** The face that was excised, and sent to infinity in the slit plane. */
  pole: number;
  /** Takes the disk that has the pole at its centre to this one. */
  placement: Mobius;
}

/** Flattens a disk-like mesh conformally onto the unit disk (Lipman & Daubechies, §4.1). */
export function uniformize(operators: Operators): DiskMap {
  const { mesh, areas, laplacian, cholesky } = operators;
  return cholesky.withFactor(laplacian, mesh.rim, (interior) => {
    const deepest = argMax(depths(operators, interior));
    const pole = bestFaceAt(mesh, deepest);
    const slit = gather(slitPotential(operators, pole), 1, mesh.rim);
    const disk = extendHarmonically(operators, interior, rimAngles(slit));
    return moved({ disk, deepest, pole, placement: rotation(0) }, centringByMass(disk, areas));
  });
}

export function moved(map: DiskMap, mobius: Mobius): DiskMap {
  return { ...map, disk: applyMobiusToAll(mobius, map.disk), placement: compose(mobius, map.placement) };
}

/** The mean time that a random walk from each vertex takes to reach the rim. */
function depths({ mesh, areas }: Operators, interior: Solver): Float64Array {
  const load = areas.slice();
  for (const vertex of mesh.rim) load[vertex] = 0;
  return interior(load);
}

/**
 * Inverts z = w + 1/w on the slit. The side comes from the walk round the rim, which leaves the right tip
 * first: beside obtuse triangles a point can cross the slit, so the sign of its height would not do.
 */
function rimAngles(slit: Float64Array): Float64Array {
  const count = slit.length;
  const rightTip = argMax(slit);
  let pastLeftTip = false;
  const walk = slit.map((_, step) => {
    const x = slit[(rightTip + step) % count];
    pastLeftTip ||= x === -2;
    return pastLeftTip ? 2 * Math.PI - Math.acos(x / 2) : Math.acos(x / 2);
  });
  // Sorting mends the odd step backwards, in the same way for a mesh and its mirror image.
  walk.sort();
  return walk.map((_, place) => walk[(place - rightTip + count) % count]);
}

function extendHarmonically({ mesh }: Operators, interior: Solver, angles: Float64Array): Float64Array {
  return interleave(
    [Math.cos, Math.sin].map((part) => {
      const load = new Float64Array(vertexCount(mesh));
      mesh.rim.forEach((vertex, place) => (load[vertex] = part(angles[place])));
      return interior(load);
    }),
  );
}

/** The Möbius map, unique up to a rotation, that puts the centre of mass at the origin. */
function centringByMass(disk: Float64Array, areas: Float64Array): Mobius {
  const totalArea = sum(areas);
  let centring = rotation(0);
  for (let step = 0; step < 100; step++) {
    const centre = new Float64Array(2);
    compiled({ movedCentre })(packedMaps([centring]), disk, areas, totalArea, centre);
    const mean = complexAt(centre, 0);
    if (modulus(mean) < 1e-9) break;
    centring = compose(inverse(translation(scaled(mean, 0.9))), centring);
  }
  return centring;
}

/** A third of the area, in the disk, of the faces round each vertex. Never zero. */
export function flatAreas(faces: Uint32Array, disk: Float64Array): Float64Array {
  const areas = new Float64Array(disk.length / 2).fill(1e-12);
  compiled({ addFlatAreas })(faces, disk, areas);
  return areas;
}
