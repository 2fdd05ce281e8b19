import type { Mesh } from '../mesh/mesh.ts';
import { sum } from '../numeric/arrays.ts';
import { centroid } from '../numeric/rigid.ts';
import type { Vec3 } from '../numeric/vec3.ts';
import type { Surface } from './surface.ts';

export type Frame = Pick<Surface, 'centre' | 'scale' | 'points'>;

/**
 * The RMS radius at which every surface is worked on; a molar of unit area has about this.
 * Their area would not do: for its radius, a skull has twelve times a femur's.
 */
export const RADIUS = 0.25;

/** The centroid, and the scale that gives the mesh the working RADIUS. `areas` are its vertices'. */
export function radiusFrame({ positions }: Mesh, areas: Float64Array): Omit<Frame, 'points'> {
  const centre = centroid(positions, areas);
  let moment = 0;
  for (let k = 0; k < positions.length; k++)
    moment += areas[(k / 3) | 0] * (positions[k] - centre[k % 3]) ** 2;
  return { centre, scale: Math.sqrt(moment / sum(areas)) / RADIUS };
}

export function frameAt({ positions }: Mesh, centre: Vec3, scale: number): Frame {
  const points = new Float64Array(positions.length);
  for (let k = 0; k < points.length; k++) points[k] = (positions[k] - centre[k % 3]) / scale;
  return { centre, scale, points };
}
