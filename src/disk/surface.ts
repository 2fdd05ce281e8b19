import type { DiskMesh } from '../mesh/mesh.ts';
import type { Repair } from '../mesh/repair.ts';
import { gather } from '../numeric/arrays.ts';
import type { Vec3 } from '../numeric/vec3.ts';
import type { Density } from './density.ts';
import type { SurfaceSettings } from './settings.ts';
import type { DiskMap } from './uniformize.ts';

/** The density and the dense map rest on this many samples, however many transport is given. */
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
  /** The centroid and the root of the area. */
  centre: Vec3;
  scale: number;
  /** (position − centre) / scale: the mesh at unit area, where all work is done. */
  points: Float64Array;
  /** Each vertex's share of the area. */
  areas: Float64Array;
  /** FEATURE_COUNT numbers a vertex. */
  features: Float32Array;
  density: Density;
  /** The areas of the Voronoi cells of the first BASE_SAMPLES samples. */
  baseMasses: Float64Array;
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

/** re, im of the first `count` samples. */
export function sampleCentres(surface: Surface, count: number): Float64Array {
  return gather(surface.disk, 2, surface.samples.subarray(0, count));
}
