import { vertexAreas, type Mesh } from '../mesh/mesh.ts';
import { sum } from '../numeric/arrays.ts';
import { centroid } from '../numeric/rigid.ts';
import type { Surface } from './surface.ts';

export type Frame = Pick<Surface, 'centre' | 'scale' | 'points'>;

export function unitAreaFrame(mesh: Mesh): Frame {
  const areas = vertexAreas(mesh);
  const centre = centroid(mesh.positions, areas);
  const scale = Math.sqrt(sum(areas));
  return { centre, scale, points: mesh.positions.map((value, k) => (value - centre[k % 3]) / scale) };
}
