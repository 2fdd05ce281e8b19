import { cross, subtract, vec3At, type Vec3 } from '../../numeric/vec3.ts';
import { edgeKey, faceOf, next, NONE, previous, twinsOf } from '../half-edges.ts';
import { gap } from '../measures.ts';
import { vertexCount, type Mesh } from '../mesh.ts';

export type Triangle = [number, number, number];

/** A local change: some faces go, and triangles with the same outline take their place. */
export interface Edit {
  faces: number[];
  triangles: Triangle[];
}

/** A manifold, consistently wound mesh that can be changed a few faces at a time. */
export class EditableMesh {
  readonly positions: number[];
  /** A face that has gone has NONE for its corners. */
  readonly faces: number[];
  readonly twins: number[];
  /** A half-edge that starts at each vertex. */
  private readonly leaving: number[];

  constructor(mesh: Mesh) {
    this.positions = plainArray(mesh.positions);
    this.faces = plainArray(mesh.faces);
    this.twins = plainArray(twinsOf(mesh.faces));
    this.leaving = new Array<number>(vertexCount(mesh)).fill(NONE);
    for (let edge = 0; edge < mesh.faces.length; edge++) this.leaving[mesh.faces[edge]] = edge;
  }

  toMesh(): Mesh {
    return {
      positions: new Float64Array(this.positions),
      faces: new Uint32Array(this.faces.filter((vertex) => vertex !== NONE)),
    };
  }

  /** The half-edge's start, its end and the third corner of its face. */
  corners(edge: number): Triangle {
    return [this.faces[edge], this.faces[next(edge)], this.faces[previous(edge)]];
  }

  length(edge: number): number {
    return gap(this.positions, this.faces[edge], this.faces[next(edge)]);
  }

  position(vertex: number): Vec3 {
    return vec3At(this.positions, vertex);
  }

  /** As long as twice the triangle's area. */
  normal(triangle: Triangle): Vec3 {
    const [a, b, c] = triangle.map((vertex) => this.position(vertex));
    return cross(subtract(b, a), subtract(c, a));
  }

  move(vertex: number, position: Vec3): void {
    for (let axis = 0; axis < 3; axis++) this.positions[3 * vertex + axis] = position[axis];
  }

  addVertex(position: Vec3): number {
    return this.positions.push(...position) / 3 - 1;
  }

  /** The half-edges that start at a vertex, counter-clockwise, from the boundary if it is on it. */
  fan(vertex: number): number[] {
    const start = this.leaving[vertex];
    const edges = [start];
    let edge = start;
    while (this.twins[edge] !== NONE && (edge = next(this.twins[edge])) !== start) edges.push(edge);
    edges.reverse();
    if (this.twins[edges[0]] !== NONE) return edges;
    for (edge = this.twins[previous(start)]; edge !== NONE; edge = this.twins[previous(edge)])
      edges.push(edge);
    return edges;
  }

  onBoundary(vertex: number): boolean {
    return this.twins[this.fan(vertex)[0]] === NONE;
  }

  neighbours(vertex: number): number[] {
    const fan = this.fan(vertex);
    const ends = fan.map((edge) => this.faces[next(edge)]);
    if (this.twins[fan[0]] === NONE) ends.push(this.faces[previous(fan[fan.length - 1])]);
    return ends;
  }

  /** Swaps an edge for the other diagonal of its two faces, if that is not an edge already. */
  flip(edge: number): Edit | null {
    const twin = this.twins[edge];
    if (twin === NONE) return null;
    const [a, b, c] = this.corners(edge);
    const d = this.faces[previous(twin)];
    if (c === d || this.neighbours(c).includes(d)) return null;
    return { faces: [faceOf(edge), faceOf(twin)], triangles: [[c, a, d], [d, b, c]] }; // prettier-ignore
  }

  /** Puts a new vertex into an edge. */
  split(edge: number, vertex: number): Edit {
    const sides = [edge, this.twins[edge]].filter((side) => side !== NONE);
    const triangles = sides.flatMap((side): Triangle[] => {
      const [a, b, c] = this.corners(side);
      return [[a, vertex, c], [vertex, b, c]]; // prettier-ignore
    });
    return { faces: sides.map(faceOf), triangles };
  }

  /** Merges one end of an edge into the other, if that keeps the topology and draws no boundary inward. */
  collapse(edge: number, lost: number): Edit | null {
    const kept = this.faces[edge] + this.faces[next(edge)] - lost;
    const sides = this.twins[edge] === NONE ? 1 : 2;
    if (sides === 2 && this.onBoundary(lost)) return null;
    const [ofLost, ofKept] = [this.neighbours(lost), new Set(this.neighbours(kept))];
    if (ofLost.filter((vertex) => ofKept.has(vertex)).length !== sides) return null;
    if (ofLost.length === 2 && ofKept.size === 2) return null;
    const fan = this.fan(lost);
    const triangles = fan
      .map((spoke): Triangle => [kept, this.faces[next(spoke)], this.faces[previous(spoke)]])
      .filter(([, b, c]) => b !== kept && c !== kept);
    return { faces: fan.map(faceOf), triangles };
  }

  /** Removes the face of a boundary edge, if that pinches nothing off. */
  peel(edge: number): Edit | null {
    if (this.twins[edge] !== NONE) return null;
    const attached = [next(edge), previous(edge)].filter((side) => this.twins[side] !== NONE).length;
    const safe = attached === 1 || !this.onBoundary(this.faces[previous(edge)]);
    return safe ? { faces: [faceOf(edge)], triangles: [] } : null;
  }

  /** Makes the change and returns the new faces. They take the old ones' numbers first. */
  apply({ faces: old, triangles }: Edit): number[] {
    const { faces, twins, leaving } = this;

    const unpaired = new Map<number, number>();
    const edges = old.flatMap(edgesOf);
    const outside = edges.map((edge) => twins[edge]);
    for (const edge of edges) faces[edge] = twins[edge] = NONE;
    for (const edge of outside) {
      if (edge === NONE || faces[edge] === NONE) continue;
      twins[edge] = NONE;
      leaving[faces[edge]] = edge;
      leaving[faces[next(edge)]] = next(edge);
      unpaired.set(edgeKey(faces[edge], faces[next(edge)]), edge);
    }
    return triangles.map((triangle, index) => {
      const face = old[index] ?? faces.length / 3;
      triangle.forEach((from, corner) => {
        const [edge, to] = [3 * face + corner, triangle[(corner + 1) % 3]];
        faces[edge] = from;
        leaving[from] = edge;
        twins[edge] = unpaired.get(edgeKey(from, to)) ?? NONE;
        if (twins[edge] === NONE) unpaired.set(edgeKey(from, to), edge);
        else twins[twins[edge]] = edge;
      });
      return face;
    });
  }
}

export const edgesOf = (face: number): number[] => [3 * face, 3 * face + 1, 3 * face + 2];

/** Many times quicker than Array.from, which iterates. */
function plainArray(values: ArrayLike<number>): number[] {
  const array = new Array<number>(values.length);
  for (let k = 0; k < values.length; k++) array[k] = values[k];
  return array;
}
