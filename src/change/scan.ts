import { next, openEdges } from '../mesh/half-edges.ts';
import { locatorOf } from '../mesh/locator.ts';
import { sizeOf, squaredGap } from '../mesh/measures.ts';
import { vertexAreas, vertexNormals, type Mesh } from '../mesh/mesh.ts';
import { Projector } from '../mesh/projector.ts';
import { cleanAnyTopology } from '../mesh/repair/any-topology.ts';
import { splitLongEdges } from '../mesh/repair/split-edges.ts';
import { tidied } from '../mesh/repair/tidy.ts';
import { sum } from '../numeric/arrays.ts';
import { memoize } from '../numeric/memo.ts';
import type { Vec3 } from '../numeric/vec3.ts';
import { compiled } from '../numeric/compiled.ts';
import { measureSags } from './scan.loops.ts';

/** A mesh that is wound outwards, with what it takes to measure distances to it. */
export interface Scan {
  mesh: Mesh;
  /** The root of the area. */
  size: number;
  normals: Float64Array;
  areas: Float64Array;
  /** How far the flat faces round each vertex may lie from the curved surface that they stand for. */
  sags: Float32Array;
  usualSag: number;
  /** 1 for each vertex on an open rim or at a hole. */
  rim: Uint8Array;
}

/**
 * As shares of the size. A small mesh with an edge over `designed` was drawn, and its flat faces are meant. Distances are
 * taken at vertices, so it gets more of them. A scan does not: they would lie off the specimen.
 */
const EDGES = { designed: 1 / 5, split: 1 / 40 };
const DESIGNED_FACES = 5000;

/** A file's mesh at full resolution: welded, wound outwards and without specks. No hole is filled. */
export const fullMesh = memoize((file: Mesh): Mesh => {
  const { mesh } = cleanAnyTopology(tidied(file));
  const [{ positions, faces }, size] = [mesh, sizeOf(mesh)];
  const isLong = (vertex: number, edge: number): boolean =>
    squaredGap(positions, vertex, faces[next(edge)]) > (EDGES.designed * size) ** 2;
  return faces.length < 3 * DESIGNED_FACES && faces.some(isLong)
    ? splitLongEdges(mesh, EDGES.split * size)
    : mesh;
});

export const scanOf = memoize((mesh: Mesh): Scan => {
  const [normals, areas] = [vertexNormals(mesh), vertexAreas(mesh)];
  const rim = new Uint8Array(areas.length);
  for (const edge of openEdges(mesh.faces)) rim[mesh.faces[edge]] = rim[mesh.faces[next(edge)]] = 1;
  const sags = new Float32Array(areas.length);
  compiled({ measureSags })(mesh.positions, mesh.faces, normals, sags);
  const some = Float32Array.from(evenVertices(areas, 256), (vertex) => sags[vertex]).sort();
  return { mesh, size: Math.sqrt(sum(areas)), normals, areas, sags, usualSag: some[some.length >> 1], rim };
});

/** Vertices that each stand for the same share of these weights. A heavy one may come twice. */
export function evenVertices(weights: Float64Array, count: number): Uint32Array {
  const step = sum(weights) / count;
  const vertices = new Uint32Array(count);
  for (let k = 0, vertex = 0, passed = weights[0]; k < count; k++) {
    // An uneven place in each step keeps clear of the rows of a regular grid.
    const goal = step * (k + ((0.5 + 0.618034 * k) % 1));
    while (passed <= goal && vertex < weights.length - 1) passed += weights[++vertex];
    vertices[k] = vertex;
  }
  return vertices;
}

/** A point whose foot is on a rim is beyond it, unless it lies within this cosine of straight above. */
const ABOVE_RIM = 0.98;
/** As a share of the size: the rounding of a file's coordinates. */
export const ROUNDING = 2e-6;

const projectorOf = memoize(({ faces, positions }: Mesh) => new Projector(faces, positions, 3));

/** The nearest point of a scan to the point that was last asked about. One serves millions of questions. */
export class Foot {
  /** Positive if the point is outside the scan. */
  distance = 0;
  /** The scan's own, not the way to the point. */
  readonly normal: Vec3 = [0, 0, 0];
  /** The corner that it is nearest to. */
  vertex = 0;
  sag = 0;
  /** The scan ends before it gets to the point, so the distance means nothing. */
  beyondRim = false;

  private readonly query = new Float64Array(3);

  constructor(private readonly scan: Scan) {}

  /** From a vertex that is `near`, it walks there, which is several times quicker but may stop short. */
  of(point: Vec3, near?: number): this {
    const { mesh, normals, sags, rim, size } = this.scan;
    const { positions, faces } = mesh;
    for (let axis = 0; axis < 3; axis++) this.query[axis] = point[axis];
    const { face, weights } =
      near === undefined ? locatorOf(mesh).nearest(point) : projectorOf(mesh).project(this.query, near).point;
    let x = point[0], y = point[1], z = point[2], nx = 0, ny = 0, nz = 0; // prettier-ignore
    let heaviest = 0, corners = 0, onRim = 0; // prettier-ignore
    this.sag = 0;
    for (let corner = 0; corner < 3; corner++) {
      const weight = weights[corner], vertex = faces[3 * face + corner], at = 3 * vertex; // prettier-ignore
      x -= weight * positions[at];
      y -= weight * positions[at + 1];
      z -= weight * positions[at + 2];
      nx += weight * normals[at];
      ny += weight * normals[at + 1];
      nz += weight * normals[at + 2];
      this.sag += weight * sags[vertex];
      if (weight > heaviest) {
        heaviest = weight;
        this.vertex = vertex;
      }
      if (weight < 1e-9) continue;
      corners++;
      onRim += rim[vertex];
    }
    const length = Math.sqrt(nx * nx + ny * ny + nz * nz) || 1;
    this.normal[0] = nx / length;
    this.normal[1] = ny / length;
    this.normal[2] = nz / length;
    const [distance, height] = [Math.sqrt(x * x + y * y + z * z), (x * nx + y * ny + z * nz) / length];
    this.distance = height < 0 ? -distance : distance;
    this.beyondRim =
      corners < 3 && onRim === corners && Math.abs(height) + ROUNDING * size < ABOVE_RIM * distance;
    return this;
  }
}

/**
 * The spread of the distances where nothing has changed. It is wider where the faces that they are taken to `sag`,
 * unless the meshes differ by less than any sag, as an edited copy does. `usualSag` is that of both together.
 */
export const localNoise = (noise: number, sag: number, usualSag: number): number =>
  noise * Math.sqrt(1 + (sag / Math.max(noise, usualSag / 2)) ** 2);
