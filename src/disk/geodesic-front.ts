import FlatQueue from 'flatqueue';
import { incidentFaces, oneRings } from '../mesh/adjacency.ts';
import { boundaryLoops, next, NONE, previous, twinsOf } from '../mesh/half-edges.ts';
import { gap } from '../mesh/measures.ts';
import { positionOf, vertexCount, type Mesh, type SurfacePoint } from '../mesh/mesh.ts';
import { splitFans } from '../mesh/repair/manifold.ts';
import type { Graph } from '../numeric/sparse.ts';
import { distance, vec3At } from '../numeric/vec3.ts';

/** The front runs this far past the radius, so that the vertices just outside have their true distances. */
const OVERRUN = 1.05;
/** A hole of at most this many edges is a fault of the mesh, such as a slit beside a fin, and no ball shrinks for it. */
const PINHOLE = 8;
/** Beside obtuse faces a vertex can be reached again by a shorter way. It moves on again if it gains this share. */
const WORTH_REDOING = 0.999;

/** What a front has passed. */
export interface Reach {
  /** The vertices within the radius, in the order in which the front met them. */
  vertices: number[];
  /** The longest prefix of them that makes a disk, and the radius at which that ends. */
  inDisk: number;
  diskRadius: number;
}

/** Fast marching from a point of any mesh, at a cost that depends only on how far it goes. */
export class GeodesicFront {
  /** The mesh, cut open where it is not manifold or its winding turns. Faces and corners keep their numbers. */
  readonly mesh: Mesh;
  readonly facesAt: Graph;
  readonly onRim: Uint8Array;
  /** From the latest point. Right up to the radius, and on the vertices next to those. */
  readonly distances: Float64Array;
  /** Each vertex's place among those that the latest front passed, from 1, or 0. */
  readonly places: Int32Array;
  private readonly pinholes = new Map<number, number[]>();
  private readonly rings: Graph;
  private readonly lengths: Float64Array;
  private readonly frontier = new FlatQueue<number>();
  private readonly touched: number[] = [];

  constructor(source: Mesh) {
    const twins = twinsOf(source.faces).map((twin, edge) =>
      twin !== NONE && source.faces[twin] !== source.faces[edge] ? twin : NONE,
    );
    const { positions, faces } = (this.mesh = splitFans(source, twins, () => {}));
    const count = vertexCount(this.mesh);
    this.facesAt = incidentFaces(faces, count);
    this.rings = oneRings(faces, count);
    this.lengths = new Float64Array(faces.length).map((_, edge) =>
      gap(positions, faces[edge], faces[next(edge)]),
    );
    this.onRim = new Uint8Array(count);
    for (const loop of boundaryLoops(this.mesh)) {
      for (const vertex of loop) {
        if (loop.length > PINHOLE) this.onRim[vertex] = 1;
        else this.pinholes.set(vertex, loop);
      }
    }
    this.distances = new Float64Array(count).fill(Infinity);
    this.places = new Int32Array(count);
  }

  /** The corners of the point's own face are always within reach. */
  spread(point: SurfacePoint, radius: number): Reach {
    const { mesh, distances, places, frontier, touched } = this;
    for (const vertex of touched.splice(0)) {
      distances[vertex] = Infinity;
      places[vertex] = 0;
    }
    frontier.clear();
    const corners = vec3At(mesh.faces, point.face);
    for (const corner of corners) {
      this.offer(corner, distance(positionOf(mesh, point), vec3At(mesh.positions, corner)));
      places[corner] = corners.indexOf(corner) + 1;
    }
    const reach = { vertices: [...corners], inDisk: 3, diskRadius: radius };
    // Vertices − edges + faces among the passed vertices. They are connected, so they make a disk just when it is 1.
    let characteristic = 1;
    while (frontier.length > 0 && frontier.values[0] < OVERRUN * radius) {
      const key = frontier.values[0];
      const vertex = frontier.pop() as number;
      if (places[vertex] > 0 && key * WORTH_REDOING > distances[vertex]) continue;
      if (places[vertex] === 0 && key < radius) {
        const wasDisk = characteristic === 1;
        characteristic += this.characteristicGain(vertex);
        places[vertex] = reach.vertices.push(vertex);
        if (characteristic === 1) {
          reach.inDisk = places[vertex];
          reach.diskRadius = radius;
        } else if (wasDisk) reach.diskRadius = key;
      }
      this.advanceFrom(vertex);
    }
    return reach;
  }

  private characteristicGain(vertex: number): number {
    const { places, rings, facesAt } = this;
    const { faces } = this.mesh;
    const closesPinhole = this.pinholes.get(vertex)?.every((other) => other === vertex || places[other] > 0);
    let gain = closesPinhole ? 2 : 1;
    for (let k = rings.rowStart[vertex]; k < rings.rowStart[vertex + 1]; k++)
      if (places[rings.columns[k]] > 0) gain--;
    for (let k = facesAt.rowStart[vertex]; k < facesAt.rowStart[vertex + 1]; k++) {
      const at = 3 * facesAt.columns[k];
      if (
        Math.sign(places[faces[at]]) + Math.sign(places[faces[at + 1]]) + Math.sign(places[faces[at + 2]]) ===
        2
      )
        gain++;
    }
    return gain;
  }

  private advanceFrom(vertex: number): void {
    const { distances, lengths } = this;
    const { faces } = this.mesh;
    const { rowStart, columns } = this.facesAt;
    const here = distances[vertex];
    for (let k = rowStart[vertex]; k < rowStart[vertex + 1]; k++) {
      let edge = 3 * columns[k];
      while (faces[edge] !== vertex) edge++;
      const b = faces[next(edge)], c = faces[previous(edge)]; // prettier-ignore
      const ab = lengths[edge], bc = lengths[next(edge)], ca = lengths[previous(edge)]; // prettier-ignore
      const toB = distances[b], toC = distances[c]; // prettier-ignore
      // Only distances that are settled are unfolded, or the result would depend on the numbering.
      if (toC <= here && toC < toB) this.offer(b, across(here, toC, ca, ab, bc));
      else this.offer(b, here + ab);
      if (toB <= here && toB < toC) this.offer(c, across(here, toB, ab, ca, bc));
      else this.offer(c, here + ca);
    }
  }

  private offer(vertex: number, offered: number): void {
    const known = this.distances[vertex];
    if (!(offered < known)) return;
    if (known === Infinity) this.touched.push(vertex);
    this.distances[vertex] = offered;
    if (offered < WORTH_REDOING * known) this.frontier.push(vertex, offered);
  }
}

/**
 * The distance of corner c of a face from a source that is `toA` and `toB` from the other two, when source and face
 * are unfolded into one plane. If the straight way misses the edge ab, it is the distance through a.
 */
function across(toA: number, toB: number, ab: number, ac: number, bc: number): number {
  const sourceX = (toA * toA - toB * toB + ab * ab) / (2 * ab);
  const below = toA * toA - sourceX * sourceX;
  if (!(below >= 0)) return toA + ac;
  const sourceY = Math.sqrt(below);
  const x = (ac * ac - bc * bc + ab * ab) / (2 * ab);
  const y = Math.sqrt(Math.max(0, ac * ac - x * x));
  const crossing = (sourceX * y + x * sourceY) / (y + sourceY);
  return crossing >= 0 && crossing <= ab ? Math.sqrt((x - sourceX) ** 2 + (y + sourceY) ** 2) : toA + ac;
}
