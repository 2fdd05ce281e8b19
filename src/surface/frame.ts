import type { Mesh } from '../mesh/mesh.ts';
import { sum } from '../numeric/arrays.ts';
import { centroid } from '../numeric/rigid.ts';
import type { Vec3 } from '../numeric/vec3.ts';
import type { Surface } from './surface.ts';
import { compiled } from '../numeric/compiled.ts';
import { centreAndDivide, spreadAbout } from '../numeric/points.loops.ts';

export type Frame = Pick<Surface, 'centre' | 'scale' | 'points'>;

/**
 * The RMS radius at which every surface is worked on; a molar of unit area has about this.
 * Their area would not do: for its radius, a skull has twelve times a femur's.
 */
export const RADIUS = 0.25;

/** The centroid, and the scale that gives the mesh the working RADIUS. `areas` are its vertices'. */
export function radiusFrame({ positions }: Mesh, areas: Float64Array): Omit<Frame, 'points'> {
  const centre = centroid(positions, areas);
  const moment = compiled({ spreadAbout })(positions, areas, Float64Array.from(centre));
  return { centre, scale: Math.sqrt(moment / sum(areas)) / RADIUS };
}

export function frameAt({ positions }: Mesh, centre: Vec3, scale: number): Frame {
  const points = positions.slice();
  compiled({ centreAndDivide })(points, Float64Array.from(centre), scale);
  return { centre, scale, points };
}
