import type { Mesh } from '../mesh/mesh.ts';
import type { Vec3 } from '../numeric/vec3.ts';

/** What is fitted to each specimen. Plain data. */
export interface Template {
  /** A hash of the rest. */
  key: string;
  /** The mean of some specimens, in enough detail for a map to start from. */
  surface: Mesh;
  /** The atlas, on that surface. Its first vertices, however many, are evenly spread. */
  mesh: Mesh;
  /** Its shape does not say which side is the outside. */
  nearlyFlat: boolean;
  /** For a region: xyz of the points that come to each patch from its whole specimen, and that the fit goes by. */
  knots?: Float64Array;
}

/** The atlas on one specimen. */
export interface AtlasFit {
  /** In the file's coordinates. */
  centre: Vec3;
  /** xyz of each vertex from the centre, in the file's units. NaN where a fragment has lost one. */
  offsets: Float32Array;
  /** The mean distance from the scan to the mesh, over the root of the scan's area. */
  distance: number;
  /** The share of the faces that look against the scan. */
  turned: number;
}

/** One mesh on every specimen, so that vertex k is the same place on all. */
export interface Atlas {
  template: Template;
  /** By specimen. */
  fits: AtlasFit[];
  /** The mean mesh's unit of length at the collection's usual size, in the files' units. */
  unit: number;
  /** For a few counts of modes, as far as the specimens allow. */
  quality?: ModelQuality[];
}

/** How good the model is with its first `modes`. Distances are means to a scan's surface, over the root of its area. */
export interface ModelQuality {
  modes: number;
  /** The share of the variance that they hold. */
  compactness: number;
  /** From a specimen's scan to its likeness in a model that was learnt without it. */
  generalization: number;
  /** From a random shape of the model to the specimen that is most like it. */
  specificity: number;
}

/** xyz of the first `count` vertices, or of all, in the file's coordinates. */
export function fittedVertices({ centre, offsets }: AtlasFit, count = offsets.length / 3): Float64Array {
  const vertices = new Float64Array(3 * count);
  for (let k = 0; k < vertices.length; k += 3) {
    vertices[k] = centre[0] + offsets[k];
    vertices[k + 1] = centre[1] + offsets[k + 1];
    vertices[k + 2] = centre[2] + offsets[k + 2];
  }
  return vertices;
}

export const isWholeFit = ({ offsets }: AtlasFit): boolean => !offsets.includes(NaN);
