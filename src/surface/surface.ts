import { sizeOf } from '../mesh/measures.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { Repair } from '../mesh/repair.ts';
import { memoize } from '../numeric/memo.ts';
import type { Vec3 } from '../numeric/vec3.ts';
import type { Nodes } from './nodes.ts';

/** A mesh of any topology that is ready to be aligned. Plain data, so it can be posted to a worker or stored. */
export interface Surface {
  /** A hash of `mesh`. */
  key: string;
  /** The working mesh, in its file's coordinates. All indices and SurfacePoints refer to it. */
  mesh: Mesh;
  repairs: Repair[];
  /** Its shape does not say which side is the outside. */
  nearlyFlat: boolean;
  /** `mesh` only approximates its file's. Repair and refinement leave a surface in place. */
  decimated: boolean;
  /** The centroid. */
  centre: Vec3;
  /** The unit of `points`, in the file's units. It gives the surface the working RADIUS. */
  scale: number;
  /** (position − centre) / scale: the frame in which all work is done. */
  points: Float64Array;
  /** Each vertex's share of the area. */
  areas: Float64Array;
  /** FEATURE_COUNT numbers a vertex. */
  features: Float32Array;
  nodes: Nodes;
}

const sizes = memoize(sizeOf);

/** The root of the area, in the file's units. Distances and errors are reported as shares of it. */
export const rootArea = ({ mesh }: Pick<Surface, 'mesh'>): number => sizes(mesh);
