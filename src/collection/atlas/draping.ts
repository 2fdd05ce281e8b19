import { oneRings } from '../../mesh/adjacency.ts';
import { next, openEdges } from '../../mesh/half-edges.ts';
import { faceNormals, vertexNormals, type Mesh } from '../../mesh/mesh.ts';
import { Projector } from '../../mesh/projector.ts';
import { memoize } from '../../numeric/memo.ts';
import type { Graph } from '../../numeric/sparse.ts';
import { Feature, FEATURE_COUNT } from '../../surface/features.ts';
import type { Surface } from '../../surface/surface.ts';
import { orientedPoints, vertexIndex } from '../../surface/vertex-index.ts';

/** 1 for each vertex on an open edge. */
function rimOf(faces: Uint32Array, count: number): Uint8Array {
  const onRim = new Uint8Array(count);
  for (const edge of openEdges(faces)) onRim[faces[edge]] = 1;
  return onRim;
}

const groundOf = memoize(({ mesh: { faces }, points, areas }: Surface) => ({
  projector: new Projector(faces, points, 3),
  onRim: rimOf(faces, areas.length),
  rim: Uint32Array.from([...openEdges(faces)].flatMap((edge) => [faces[edge], faces[next(edge)]])),
}));

/** A mesh that is moved about over a surface, in that surface's working frame. */
export class Draping {
  readonly positions: Float64Array;
  /** Each vertex's neighbours, and itself. */
  readonly rings: Graph;
  readonly onRim: Uint8Array;
  private readonly count: number;
  /** A vertex of the surface that is near each of the mesh. */
  private partners: Int32Array = new Int32Array();
  private readonly query = new Float64Array(3);

  /** The mesh's positions are changed in place. `facing` is −1 if it is wound against the surface. */
  constructor(
    readonly mesh: Mesh,
    private readonly surface: Surface,
    private readonly facing = 1,
  ) {
    this.positions = mesh.positions;
    this.count = mesh.positions.length / 3;
    this.rings = oneRings(mesh.faces, this.count);
    this.onRim = rimOf(mesh.faces, this.count);
  }

  /** Finds the place under each vertex anew, on the side of a thin wall that faces as it does. Until then projections walk from the last. */
  search(): void {
    const normals = vertexNormals(this.mesh);
    if (this.facing < 0) for (let k = 0; k < normals.length; k++) normals[k] *= -1;
    this.partners = vertexIndex(this.surface).nearest(orientedPoints(this.positions, normals, 3, 0)).indices;
  }

  /** Where every vertex would go. One of the rim goes to the surface's rim, if that is within `reach`. */
  projected(reach: number): Float64Array {
    const places = new Float64Array(this.positions.length);
    for (let vertex = 0; vertex < this.count; vertex++) this.project(vertex, reach, places);
    return places;
  }

  project(vertex: number, reach: number, places = this.positions): void {
    const { query, surface } = this;
    const { points, features, mesh } = surface;
    for (let axis = 0; axis < 3; axis++) query[axis] = this.positions[3 * vertex + axis];
    if (this.onRim[vertex] && this.toRim(reach, places, 3 * vertex)) return;
    const { projector, onRim } = groundOf(surface);
    const { face, weights } = projector.project(query, this.partners[vertex]).point;
    let [x, y, z, heaviest, isAtEdge] = [0, 0, 0, 0, true];
    for (let k = 0; k < 3; k++) {
      const corner = mesh.faces[3 * face + k];
      x += weights[k] * points[3 * corner];
      y += weights[k] * points[3 * corner + 1];
      z += weights[k] * points[3 * corner + 2];
      if (weights[k] > weights[heaviest]) heaviest = k;
      if (weights[k] > 1e-9 && !onRim[corner]) isAtEdge = false;
    }
    const partner = (this.partners[vertex] = mesh.faces[3 * face + heaviest]);
    if (isAtEdge && !this.onRim[vertex]) {
      // Over a hole the vertices would pile up round its edge, so they only come down to its plane.
      const at = FEATURE_COUNT * partner + Feature.normal;
      const [nx, ny, nz] = [features[at], features[at + 1], features[at + 2]];
      const gap = (x - query[0]) * nx + (y - query[1]) * ny + (z - query[2]) * nz;
      [x, y, z] = [query[0] + gap * nx, query[1] + gap * ny, query[2] + gap * nz];
    }
    places[3 * vertex] = x;
    places[3 * vertex + 1] = y;
    places[3 * vertex + 2] = z;
  }

  /** Moves a vertex to the weighted mean of its neighbours. One of the rim heeds only those of the rim. */
  centre(vertex: number, weights?: Float64Array): void {
    const { positions, onRim } = this;
    const { rowStart, columns } = this.rings;
    let total = 0, x = 0, y = 0, z = 0; // prettier-ignore
    for (let k = rowStart[vertex]; k < rowStart[vertex + 1]; k++) {
      const other = columns[k];
      if (onRim[vertex] && !onRim[other]) continue;
      const weight = weights ? weights[other] : 1;
      total += weight;
      x += weight * positions[3 * other];
      y += weight * positions[3 * other + 1];
      z += weight * positions[3 * other + 2];
    }
    if (total > 0) positions.set([x / total, y / total, z / total], 3 * vertex);
  }

  /** The faces that look against the surface under their corners. */
  turnedFaces(): number[] {
    const { faces } = this.mesh;
    const { features } = this.surface;
    const normals = faceNormals(this.mesh);
    const turned: number[] = [];
    for (let first = 0; first < faces.length; first += 3) {
      let agreement = 0;
      for (let corner = first; corner < first + 3; corner++) {
        const at = FEATURE_COUNT * this.partners[faces[corner]] + Feature.normal;
        for (let axis = 0; axis < 3; axis++) agreement += normals[first + axis] * features[at + axis];
      }
      if (this.facing * agreement <= 0) turned.push(first / 3);
    }
    return turned;
  }

  private toRim(reach: number, places: Float64Array, at: number): boolean {
    const { points } = this.surface;
    const { rim } = groundOf(this.surface);
    const [x, y, z] = this.query;
    let least = reach * reach;
    for (let k = 0; k < rim.length; k += 2) {
      const a = 3 * rim[k], b = 3 * rim[k + 1]; // prettier-ignore
      const ex = points[b] - points[a], ey = points[b + 1] - points[a + 1], ez = points[b + 2] - points[a + 2]; // prettier-ignore
      const dx = x - points[a], dy = y - points[a + 1], dz = z - points[a + 2]; // prettier-ignore
      const t = Math.max(0, Math.min(1, (dx * ex + dy * ey + dz * ez) / (ex * ex + ey * ey + ez * ez || 1)));
      const squared = (dx - t * ex) ** 2 + (dy - t * ey) ** 2 + (dz - t * ez) ** 2;
      if (squared >= least) continue;
      least = squared;
      places[at] = points[a] + t * ex;
      places[at + 1] = points[a + 1] + t * ey;
      places[at + 2] = points[a + 2] + t * ez;
    }
    return least < reach * reach;
  }
}
