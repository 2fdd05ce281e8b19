import type { DiskMesh } from '../mesh/mesh.ts';
import type { Repair } from '../mesh/repair.ts';
import type { Vec3 } from '../numeric/vec3.ts';
import type { Density } from './density.ts';
import type { Nodes } from './nodes.ts';
import type { SurfaceSettings } from './settings.ts';
import type { DiskMap } from './uniformize.ts';

/** The density rests on this many samples, however many transport is given. */
export const BASE_SAMPLES = 300;

/** What no setting changes. Plain data, so it can be posted to a worker or stored. */
export interface FlatSurface extends DiskMap {
  /** A hash of `mesh`. */
  key: string;
  /** The mesh that was flattened, in its file's coordinates. All indices and SurfacePoints refer to it. */
  mesh: DiskMesh;
  repairs: Repair[];
  /** Its shape does not say which side is the outside. */
  nearlyFlat: boolean;
  /** `mesh` only approximates its file's. Repair and refinement leave a surface in place. */
  decimated: boolean;
  /** The centroid and the root of the area. */
  centre: Vec3;
  scale: number;
  /** (position − centre) / scale: the mesh at unit area, where all work is done. */
  points: Float64Array;
  /** Each vertex's share of the area. */
  areas: Float64Array;
  /** FEATURE_COUNT numbers a vertex. */
  features: Float32Array;
  nodes: Nodes;
  density: Density;
}

/** A surface that is ready to be compared. */
export interface Surface extends FlatSurface {
  settings: SurfaceSettings;
  /** Vertices in farthest-point order: BASE_SAMPLES, or `settings.samples` if that is more. */
  samples: Uint32Array;
  /** The areas of the Voronoi cells of the first `settings.samples` samples. */
  masses: Float64Array;
  /** [sample][ring][angle]. */
  patches: Float32Array;
}
