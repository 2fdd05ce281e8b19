import type { InputError, Place } from '../../mesh/input-error.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { withCommas } from '../../mesh/wording.ts';
import { vec3At } from '../../numeric/vec3.ts';
import { damaged } from '../faults.ts';
import { checkLimit, limits } from '../limits.ts';
import type { Space } from '../space.ts';
import type { Scanner } from './scanner.ts';
import { triangulate } from './triangulate.ts';
import type { Scalar, Values } from './values.ts';

/** What each format's reader returns. */
export interface ParsedMesh {
  mesh: Mesh;
  space: Space;
  warnings: string[];
}

/** The share of vertices that may be no number. More suggest a damaged file rather than a blemish. */
export const MOST_NON_FINITE = 0.01;

/** Collects vertices and polygons in their file's order, and refuses those that no mesh can have. */
export class MeshBuilder {
  vertexCount = 0;
  triangleCount = 0;
  private positions = new Float64Array(0);
  private faces = new Uint32Array(0);
  /** First triangle and number of corners of each polygon. They stay fans until all vertices are known. */
  private readonly polygons: number[] = [];
  /** How many vertices are no number, and the error for the first. */
  private nonFinite: { count: number; refusal: InputError } | null = null;

  constructor(private readonly place: () => Place = () => ({})) {}

  /** Makes room for so many more. The caller has checked that the file is long enough to hold them. */
  reserve(vertices: number, triangles: number): void {
    if (3 * (this.vertexCount + vertices) > this.positions.length) {
      const larger = new Float64Array(3 * this.roomFor('vertices', this.vertexCount, vertices));
      larger.set(this.positions.subarray(0, 3 * this.vertexCount));
      this.positions = larger;
    }
    if (3 * (this.triangleCount + triangles) > this.faces.length) {
      const larger = new Uint32Array(3 * this.roomFor('triangles', this.triangleCount, triangles));
      larger.set(this.faces.subarray(0, 3 * this.triangleCount));
      this.faces = larger;
    }
  }

  addVertex(x: number, y: number, z: number): void {
    if (!Number.isFinite(x + y + z)) {
      const problem = `Vertex ${withCommas(this.vertexCount + 1)} is at (${x}, ${y}, ${z}), which is not a finite position.`;
      this.nonFinite ??= { count: 0, refusal: damaged(problem, this.place()) };
      this.nonFinite.count++;
    }
    const at = 3 * this.vertexCount;
    if (at === this.positions.length) this.reserve(1, 0);
    this.positions[at] = x;
    this.positions[at + 1] = y;
    this.positions[at + 2] = z;
    this.vertexCount++;
  }

  readVertices(values: Values, type: Scalar, count: number): void {
    checkLimit('vertices', count);
    values.awaited = `the last of its ${withCommas(count)} vertices`;
    values.require(type, 3 * count);
    this.reserve(count, 0);
    for (let k = 0; k < count; k++) this.addVertex(values.read(type), values.read(type), values.read(type));
  }

  /** Three coordinates that must stand on the scanner's line. */
  readVertexLine(scanner: Scanner): void {
    const short = 'A vertex has fewer than three coordinates.';
    this.addVertex(scanner.coordinate(short), scanner.coordinate(short), scanner.coordinate(short));
  }

  addTriangle(a: number, b: number, c: number): void {
    const at = 3 * this.triangleCount;
    if (at === this.faces.length) this.reserve(0, 1);
    this.faces[at] = a;
    this.faces[at + 1] = b;
    this.faces[at + 2] = c;
    this.triangleCount++;
  }

  /** Takes the first `count` of `corners`. One or two are a point or a line, and no part of the surface. */
  addPolygon(corners: ArrayLike<number>, count: number): void {
    if (count > 3) this.polygons.push(this.triangleCount, this.checkedCorners(count));
    for (let k = 2; k < count; k++) this.addTriangle(corners[0], corners[k - 1], corners[k]);
  }

  /** Every second triangle of a strip is stored the other way round. */
  addStrip(corners: ArrayLike<number>, count: number): void {
    for (let k = 2; k < count; k++) {
      const odd = k % 2;
      this.addTriangle(corners[k - 2 + odd], corners[k - 1 - odd], corners[k]);
    }
  }

  /** Returns `index` if it is that of one of `vertexCount` vertices, counted from 0. */
  checkedIndex(index: number, vertexCount: number): number {
    if (index >>> 0 === index && index < vertexCount) return index;
    throw damaged(
      `A face uses the vertex index ${index}, which is out of range: there are ${withCommas(vertexCount)} vertices, numbered from 0.`,
      this.place(),
    );
  }

  /** Returns `count` if a list can be that long. Zeros are what a download leaves where data never came. */
  checkedLength(count: number): number {
    if (count >>> 0 === count && count > 0) return count;
    throw damaged(
      `A face has ${count} corners, so the file is damaged or its counts are wrong.`,
      this.place(),
    );
  }

  checkedCorners(count: number): number {
    if (count > limits.corners.most) checkLimit('corners', count, this.place());
    return this.checkedLength(count);
  }

  /** A few vertices may still be no number: `withoutNonFinite` takes it from there. */
  finish(): Mesh {
    if (this.nonFinite && this.nonFinite.count > MOST_NON_FINITE * this.vertexCount)
      throw this.nonFinite.refusal;
    const positions = trimmed(this.positions, 3 * this.vertexCount);
    const faces = trimmed(this.faces, 3 * this.triangleCount);
    for (let k = 0; k < this.polygons.length; k += 2) {
      const start = 3 * this.polygons[k];
      const corners = [faces[start], faces[start + 1]];
      for (let fan = 0; fan < this.polygons[k + 1] - 2; fan++) corners.push(faces[start + 3 * fan + 2]);
      const isSound =
        !this.nonFinite || corners.every((corner) => vec3At(positions, corner).every(Number.isFinite));
      const triangles = isSound && triangulate(positions, corners);
      if (triangles) faces.set(triangles, start);
    }
    return { positions, faces };
  }

  private roomFor(kind: 'vertices' | 'triangles', count: number, more: number): number {
    checkLimit(kind, count + more);
    return Math.min(Math.max(count + more, 2 * count), limits[kind].most);
  }
}

function trimmed<T extends Float64Array | Uint32Array>(array: T, length: number): T {
  return array.length === length ? array : (array.slice(0, length) as T);
}
