import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { extentAlong, faceAreas, volumeFrom } from '../mesh/measures.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { openingsOf } from '../mesh/openings.ts';
import { cleanAnyTopology } from '../mesh/repair/any-topology.ts';
import { tidied } from '../mesh/repair/tidy.ts';
import { sum } from '../numeric/arrays.ts';
import { add, dot, norm, subtract, vec3At, type Vec3 } from '../numeric/vec3.ts';

/** In a file's own units. */
export interface Measurements {
  area: number;
  /** Null unless the surface is closed. */
  volume: number | null;
  /** From end to end, along the first principal axis. */
  length: number;
}

/** Holes that span less than this share of the area are closed flat, which moves the volume by under about 1%. */
const SMALL_HOLES = 0.01;

/** Measures every face of a scan's outside: specks and the walls of closed cavities do not count. */
export function measureScan(scan: Mesh): Measurements {
  const { mesh } = cleanAnyTopology(tidied(scan));
  const areas = faceAreas(mesh);
  const area = sum(areas);
  const { centre, axis } = firstAxis(mesh, areas);
  const [low, high] = extentAlong(mesh.positions, axis);
  let [volume, open] = [volumeFrom(mesh, centre), 0];
  for (const { edges, fan } of openingsOf(mesh)) {
    fan.forEach((triangle, k) => {
      open += norm(triangle);
      volume += dot(triangle, subtract(vec3At(mesh.positions, edges[k][0]), centre)) / 3;
    });
  }
  return { area, volume: open < SMALL_HOLES * area ? Math.abs(volume) : null, length: high - low };
}

/** From the faces' exact moments, so that it does not depend on how the surface is cut into triangles. */
function firstAxis({ positions, faces }: Mesh, areas: Float64Array): { centre: Vec3; axis: Vec3 } {
  const [origin, total] = [vec3At(positions, 0), sum(areas)];
  const [first, second, corners] = [new Float64Array(3), new Float64Array(9), new Float64Array(12)];
  for (let face = 0; face < areas.length; face++) {
    const share = areas[face] / total;
    for (let i = 0; i < 3; i++) {
      for (let k = 0; k < 3; k++) corners[4 * i + k] = positions[3 * faces[3 * face + k] + i] - origin[i];
      corners[4 * i + 3] = corners[4 * i] + corners[4 * i + 1] + corners[4 * i + 2];
      first[i] += (share * corners[4 * i + 3]) / 3;
      for (let j = 0; j <= i; j++) {
        let products = 0;
        for (let k = 0; k < 4; k++) products += corners[4 * i + k] * corners[4 * j + k];
        second[3 * i + j] += (share * products) / 12;
      }
    }
  }
  const moments = new Matrix(
    [0, 1, 2].map((i) =>
      [0, 1, 2].map((j) => (second[3 * Math.max(i, j) + Math.min(i, j)] - first[i] * first[j]) / total),
    ),
  );
  const { eigenvectorMatrix } = new EigenvalueDecomposition(moments, { assumeSymmetric: true });
  return { centre: add(origin, vec3At(first, 0)), axis: vec3At(eigenvectorMatrix.getColumn(2), 0) };
}
