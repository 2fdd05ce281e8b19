import type { Mesh } from '../../mesh/mesh.ts';
import { compact } from '../../mesh/subset.ts';
import { cross, distance, dot, norm, subtract, vec3At, type Vec3 } from '../../numeric/vec3.ts';

type Face = [number, number, number];

/** A mesh whose edges can be split, collapsed and flipped. No step makes an edge or a vertex non-manifold that was not. */
export class Triangulation {
  /** How many vertices have a face. */
  count = 0;
  private readonly points: Vec3[];
  private readonly facesAt: Face[][];

  constructor({ positions, faces }: Mesh) {
    this.points = Array.from({ length: positions.length / 3 }, (_, vertex) => vec3At(positions, vertex));
    this.facesAt = this.points.map(() => []);
    for (let face = 0; 3 * face < faces.length; face++) this.add(vec3At(faces, face));
  }

  toMesh(): Mesh {
    const faces: number[] = [];
    this.facesAt.forEach((own, vertex) => own.forEach((face) => face[0] === vertex && faces.push(...face)));
    return compact({ positions: Float64Array.from(this.points.flat()), faces: Uint32Array.from(faces) });
  }

  forEachEdge(visit: (a: number, b: number) => void): void {
    for (let a = 0; a < this.points.length; a++) for (const b of this.ring(a)) if (a < b) visit(a, b);
  }

  ring(vertex: number): number[] {
    const ring: number[] = [];
    for (const face of this.facesAt[vertex])
      for (const other of face) if (other !== vertex && !ring.includes(other)) ring.push(other);
    return ring;
  }

  length(a: number, b: number): number {
    return distance(this.points[a], this.points[b]);
  }

  /** The new vertex, or −1 if there is no such edge. */
  split(a: number, b: number): number {
    const faces = this.facesOn(a, b);
    if (faces.length === 0) return -1;
    const middle = this.newVertex(this.midway(a, b));
    for (const face of faces) {
      this.remove(face);
      this.add(replaced(face, a, middle));
      this.add(replaced(face, b, middle));
    }
    return middle;
  }

  /**
   * Merges b into a, unless that would pinch the mesh or turn a face over. A handle, a hole or a piece that stands
   * in the way is removed if it is less than `speck` round.
   */
  collapse(a: number, b: number, speck: number): boolean {
    const faces = this.facesOn(a, b);
    if (faces.length === 0) return false;
    const [ringA, ringB] = [this.ring(a), this.ring(b)];
    const both = ringA.filter((vertex) => ringB.includes(vertex));
    const isSpeck = (c: number): boolean => this.length(a, b) + this.length(b, c) + this.length(c, a) < speck;
    const across = both.find((c) => !faces.some((face) => face.includes(c)));
    if (across !== undefined)
      return isSpeck(across) && this.close(a, b, across) && this.collapse(a, b, speck);
    const [aOnRim, bOnRim] = [ringA.length > this.facesAt[a].length, ringB.length > this.facesAt[b].length];
    if (aOnRim && bOnRim && faces.length > 1) return false;
    if (ringA.length === both.length + 1 && ringB.length === both.length + 1) {
      if (!both.every(isSpeck)) return false;
      for (const face of new Set([...this.facesAt[a], ...this.facesAt[b]])) this.remove(face);
      return true;
    }
    const place = aOnRim === bOnRim ? this.midway(a, b) : this.points[aOnRim ? a : b];
    if (this.turnsOver(a, b, place) || this.turnsOver(b, a, place)) return false;
    for (const face of faces) this.remove(face);
    for (const face of [...this.facesAt[b]]) {
      this.remove(face);
      this.add(replaced(face, b, a));
    }
    this.points[a] = place;
    return true;
  }

  /** Flips the edge if that makes its faces plumper (Delaunay) and does not cut through a ridge. */
  flip(a: number, b: number): void {
    const [left, right] = [this.faceFrom(a, b), this.faceFrom(b, a)];
    if (!left || !right || this.facesOn(a, b).length > 2) return;
    const [c, d] = [third(left, a, b), third(right, a, b)];
    if (c === d || this.cosine(c, a, b) + this.cosine(d, a, b) > -1e-6 || this.facesOn(c, d).length > 0)
      return;
    const flipped: Face[] = [[a, d, c], [b, c, d]]; // prettier-ignore
    const [p, q] = flipped.map((face) => this.normal(face));
    const [r, s] = [this.normal(left), this.normal(right)];
    if (dot(p, q) / (norm(p) * norm(q)) < Math.min(0.5, dot(r, s) / (norm(r) * norm(s)))) return;
    this.remove(left);
    this.remove(right);
    for (const face of flipped) this.add(face);
  }

  /** Fills the hole that three edges surround, or cuts the neck that they go round and caps both ends. */
  private close(a: number, b: number, c: number): boolean {
    const loop: Face = this.faceFrom(a, b) ? [a, b, c] : [b, a, c];
    const sides = loop.map((vertex, k) => this.facesOn(vertex, loop[(k + 1) % 3]).length);
    if (sides.every((faces) => faces === 1)) {
      this.add([loop[0], loop[2], loop[1]]);
      return true;
    }
    if (sides.some((faces) => faces !== 2)) return false;
    const fans = loop.map((vertex, k) => this.fan(vertex, loop[(k + 1) % 3], loop[(k + 2) % 3]));
    if (fans.some(({ length }) => length === 0)) return false;
    const copies = loop.map((vertex) => this.newVertex(this.points[vertex]));
    for (const face of new Set(fans.flat())) {
      this.remove(face);
      this.add(
        face.map((vertex) =>
          fans[loop.indexOf(vertex)]?.includes(face) ? copies[loop.indexOf(vertex)] : vertex,
        ) as Face,
      );
    }
    this.add([copies[0], copies[2], copies[1]]);
    this.add(loop);
    return true;
  }

  /** The faces round a vertex from one neighbour to another, counter-clockwise. None if they do not join up. */
  private fan(vertex: number, from: number, to: number): Face[] {
    const fan: Face[] = [];
    for (let spoke = from; spoke !== to;) {
      const face = this.faceFrom(vertex, spoke);
      if (!face || fan.includes(face)) return [];
      fan.push(face);
      spoke = third(face, vertex, spoke);
    }
    return fan;
  }

  private turnsOver(moved: number, other: number, place: Vec3): boolean {
    return this.facesAt[moved].some((face) => {
      if (face.includes(other)) return false;
      const k = face.indexOf(moved);
      const [p, q] = [this.points[face[(k + 1) % 3]], this.points[face[(k + 2) % 3]]];
      const edge = subtract(q, p);
      return dot(cross(edge, subtract(this.points[moved], p)), cross(edge, subtract(place, p))) < 0;
    });
  }

  private normal([a, b, c]: Face): Vec3 {
    return cross(subtract(this.points[b], this.points[a]), subtract(this.points[c], this.points[a]));
  }

  private cosine(at: number, a: number, b: number): number {
    const [u, v] = [subtract(this.points[a], this.points[at]), subtract(this.points[b], this.points[at])];
    return dot(u, v) / (norm(u) * norm(v) || 1);
  }

  private midway(a: number, b: number): Vec3 {
    const [p, q] = [this.points[a], this.points[b]];
    return [(p[0] + q[0]) / 2, (p[1] + q[1]) / 2, (p[2] + q[2]) / 2];
  }

  private facesOn(a: number, b: number): Face[] {
    return this.facesAt[a].filter((face) => face.includes(b));
  }

  private faceFrom(a: number, b: number): Face | undefined {
    return this.facesAt[a].find((face) => face[(face.indexOf(a) + 1) % 3] === b);
  }

  private newVertex(position: Vec3): number {
    this.facesAt.push([]);
    return this.points.push(position) - 1;
  }

  private add(face: Face): void {
    for (const vertex of face) if (this.facesAt[vertex].push(face) === 1) this.count++;
  }

  private remove(face: Face): void {
    for (const vertex of face) {
      const own = this.facesAt[vertex];
      own[own.indexOf(face)] = own[own.length - 1];
      own.pop();
      if (own.length === 0) this.count--;
    }
  }
}

const replaced = (face: Face, old: number, vertex: number): Face =>
  face.map((corner) => (corner === old ? vertex : corner)) as Face;

const third = ([p, q, r]: Face, a: number, b: number): number => p + q + r - a - b;
