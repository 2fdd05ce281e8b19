import { expect } from 'vitest';
import {
  faceCount,
  faceNormal,
  surfaceArea,
  vertexCount,
  type DiskMesh,
  type Mesh,
} from '../../src/mesh/mesh.ts';
import { seededRandom } from '../../src/numeric/random.ts';
import { add, distance, normalize, scale, subtract, vec3At, type Vec3 } from '../../src/numeric/vec3.ts';

type Random = () => number;

/** A mesh as plain lists, with the steps that damage is made of. It shares no code with the repairs. */
class Draft {
  points: Vec3[];
  faces: number[][];
  readonly size: number;

  constructor(
    mesh: Mesh,
    readonly random: Random = seededRandom(1),
  ) {
    this.points = Array.from({ length: vertexCount(mesh) }, (_, vertex) => vec3At(mesh.positions, vertex));
    this.faces = Array.from({ length: faceCount(mesh) }, (_, face) => vec3At(mesh.faces, face));
    this.size = Math.sqrt(surfaceArea(mesh));
  }

  get mesh(): Mesh {
    return { positions: Float64Array.from(this.points.flat()), faces: Uint32Array.from(this.faces.flat()) };
  }

  pick<T>(items: T[]): T {
    return items[Math.floor(this.random() * items.length)];
  }

  add(point: Vec3) {
    return this.points.push(point) - 1;
  }

  near(point: Vec3, share: number): Vec3 {
    return point.map((value) => value + share * this.size * (2 * this.random() - 1)) as Vec3;
  }

  between(a: number, b: number, share: number) {
    return add(this.points[a], scale(subtract(this.points[b], this.points[a]), share));
  }

  openEdges() {
    const edges = this.faces.flatMap(sidesOf);
    const present = new Set(edges.map(([a, b]) => a * 2 ** 26 + b));
    return edges.filter(([a, b]) => !present.has(b * 2 ** 26 + a));
  }

  /** Faces whose corners are all farther than `margin` times the size from any open edge. */
  innerFaces(margin: number) {
    const rim = this.openEdges().map(([a]) => this.points[a]);
    const inner = this.points.map((point) =>
      rim.every((other) => distance(point, other) > margin * this.size),
    );
    return this.faces.filter((face) => face.every((vertex) => inner[vertex]));
  }

  remove(gone: (face: number[]) => boolean) {
    this.faces = this.faces.filter((face) => !gone(face));
  }

  /** Puts a vertex into a face, at a share of the way along its first edge. */
  splitOnEdge(share: number) {
    const [a, b, c] = this.faces.splice(Math.floor(this.random() * this.faces.length), 1)[0];
    const vertex = this.add(this.between(a, b, share));
    this.faces.push([a, vertex, c], [vertex, b, c]);
    return [a, b, vertex];
  }
}

const sidesOf = ([a, b, c]: number[]) => [[a, b], [b, c], [c, a]]; // prettier-ignore

const damage =
  (step: (draft: Draft) => void, times = 1) =>
  (mesh: Mesh, random: Random): Mesh => {
    const draft = new Draft(mesh, random);
    for (let time = 0; time < times; time++) step(draft);
    return draft.mesh;
  };

/** Faults of the surface itself, in an order in which they can be piled up. */
export const surfaceFaults = {
  'a large hole': damage((draft) => {
    const centre = draft.points[draft.pick(draft.innerFaces(0.15))[0]];
    draft.remove((face) => face.some((vertex) => distance(draft.points[vertex], centre) < 0.06 * draft.size));
  }),
  'a hole that touches the rim': damage((draft) => {
    const rim = new Set(draft.openEdges().flat());
    const onRim = (face: number[]) => face.filter((vertex) => rim.has(vertex)).length;
    const chosen = draft.pick(draft.faces.filter((face) => onRim(face) === 1));
    draft.remove((face) => face === chosen);
  }),
  'a tiny handle': damage((draft) => {
    const inner = draft.innerFaces(0.05);
    const first = draft.pick(inner);
    const away = (face: number[]) => distance(draft.points[face[0]], draft.points[first[0]]);
    const touching = new Set(draft.faces.filter((face) => face.some((v) => first.includes(v))).flat());
    const [second] = inner
      .filter((face) => !face.some((v) => touching.has(v)))
      .sort((p, q) => away(p) - away(q));
    bridge(draft, first, second);
  }),
  pinholes: damage((draft) => draft.remove(() => draft.random() < 0.004)),
  needles: damage((draft) => {
    const [a, b, vertex] = draft.splitOnEdge(draft.pick([0, 1e-12, 1e-7, 1e-4]));
    draft.faces.push([a, b, vertex]);
  }, 12),
  caps: damage((draft) => {
    const [a, b, vertex] = draft.splitOnEdge(0.1 + 0.8 * draft.random());
    draft.faces.push([a, b, vertex]);
  }, 12),
  'T-junctions': damage((draft) => draft.splitOnEdge(0.5), 6),
  flaps: damage((draft) => {
    const [a, b] = draft.pick(draft.faces);
    draft.faces.push([a, b, draft.add(draft.near(draft.points[a], 0.02))]);
  }, 6),
  fins: damage((draft) => {
    const [a, b] = draft.pick(draft.faces);
    const tip = draft.add(draft.near(draft.points[a], 0.02));
    draft.faces.push([a, b, tip], [b, a, tip]);
  }, 4),
  'bow ties': damage((draft) => {
    const [a] = draft.pick(draft.faces);
    draft.faces.push([a, ...[0, 1].map(() => draft.add(draft.near(draft.points[a], 0.02)))]);
  }, 4),
  specks: damage((draft) => {
    const centre = draft.near(draft.points[0], 2);
    const [a, b, c, d] = [0, 1, 2, 3].map(() => draft.add(draft.near(centre, 0.02)));
    draft.faces.unshift([a, b, c], [a, c, d], [a, d, b], [b, d, c]);
  }, 3),
} as const;

/** Faults of how the surface is stored. They can be piled on any others, in this order. */
export const storageFaults = {
  'duplicate faces': damage((draft) => {
    const [a, b, c] = draft.pick(draft.faces);
    draft.faces.push(draft.pick([[a, b, c], [b, c, a], [b, a, c]])); // prettier-ignore
  }, 20),
  'collapsed faces': damage((draft) => {
    const [a, b] = draft.pick(draft.faces);
    draft.faces.push(draft.pick([[a, a, b], [a, a, a]])); // prettier-ignore
  }, 5),
  'flipped faces': damage((draft) => draft.faces.forEach((face) => draft.random() < 0.3 && face.reverse())),
  'inside out': damage((draft) => draft.faces.forEach((face) => face.reverse())),
  seams: damage((draft) => {
    const wall = draft.points[draft.pick(draft.faces)[0]][0];
    const count = draft.points.length;
    draft.points = [...draft.points, ...draft.points];
    draft.faces = draft.faces.map((face) =>
      face.map((v) => (draft.points[face[0]][0] < wall ? v : v + count)),
    );
  }),
  soup: damage((draft) => loosen(draft, 0)),
  'rounded soup': damage((draft) => loosen(draft, 1e-6)),
  'unused vertices': damage((draft) => {
    draft.points.unshift(...[1, 10, 1000].map((share) => draft.near(draft.points[0], share)));
    draft.faces = draft.faces.map((face) => face.map((vertex) => vertex + 3));
  }),
} as const;

function loosen(draft: Draft, noise: number) {
  draft.points = draft.faces.flat().map((vertex) => draft.near(draft.points[vertex], noise));
  draft.faces = draft.faces.map((_, face) => [3 * face, 3 * face + 1, 3 * face + 2]);
}

/** Replaces two faces by an arched tube from one to the other. */
function bridge(draft: Draft, first: number[], second: number[]) {
  const up = normalize(faceNormal(draft.mesh, draft.faces.indexOf(first)));
  const end = second.toReversed();
  const arch = first.map((vertex, k) =>
    draft.add(add(draft.between(vertex, end[k], 0.5), scale(up, 0.01 * draft.size))),
  );
  draft.remove((face) => face === first || face === second);
  for (const [from, to] of [
    [first, arch],
    [arch, end],
  ]) {
    // prettier-ignore
    for (let k = 0, l = 2; k < 3; l = k++) draft.faces.push([from[l], from[k], to[k]], [from[l], to[k], to[l]]);
  }
}

/** A thin tube between two distant faces: a real handle. */
export const withLongHandle = damage((draft) => {
  const inner = draft.innerFaces(0.05);
  bridge(draft, inner[0], inner[inner.length - 1]);
});

export const transformed = ({ positions, faces }: Mesh, factor: number, shift = 0): Mesh => ({
  positions: positions.map((value) => factor * value + shift),
  faces,
});

/** Each face's height over its length. */
export const faceShapes = (mesh: Mesh) =>
  Array.from({ length: faceCount(mesh) }, (_, face) => {
    const lengths = sidesOf(vec3At(mesh.faces, face)).map(([a, b]) =>
      distance(vec3At(mesh.positions, a), vec3At(mesh.positions, b)),
    );
    return Math.hypot(...faceNormal(mesh, face)) / Math.max(...lengths) ** 2;
  });

/** Checks all that a DiskMesh promises, from the definitions. */
export function expectDisk(mesh: DiskMesh) {
  const count = vertexCount(mesh);
  // Round each vertex, the neighbour that follows each neighbour.
  const links = Array.from({ length: count }, () => new Map<number, number>());
  mesh.faces.forEach((vertex, corner) => {
    const [b, c] = [1, 2].map((step) => mesh.faces[corner - (corner % 3) + ((corner + step) % 3)]);
    links[vertex].set(b, c);
  });
  const halfEdges = links.flatMap((link, a) => [...link.keys()].map((b) => [a, b]));
  expect(halfEdges.length, 'no half-edge is repeated').toBe(mesh.faces.length);

  const open = halfEdges.filter(([a, b]) => !links[b].has(a));
  const rim = [...mesh.rim].map((vertex, k) => [vertex, mesh.rim[(k + 1) % mesh.rim.length]]);
  expect(
    rim.sort((p, q) => p[0] - q[0]),
    'the rim is the whole boundary',
  ).toEqual(open);
  expect(count - (halfEdges.length + open.length) / 2 + faceCount(mesh), 'Euler characteristic').toBe(1);

  const pinched = links.filter((link, vertex) => {
    const starts = [...link.keys()];
    const seen = new Set<number>();
    let other = starts.find((start) => !links[start].has(vertex)) ?? starts[0];
    for (; link.has(other) && !seen.has(other); other = link.get(other)!) seen.add(other);
    return seen.size === 0 || seen.size < link.size;
  });
  expect(pinched, 'one fan at each vertex').toEqual([]);

  const reached = new Set([0]);
  for (const vertex of reached) for (const other of links[vertex].keys()) reached.add(other);
  expect(reached.size, 'one piece').toBe(count);
  expect(
    faceShapes(mesh).reduce((p, q) => Math.min(p, q)),
    'no sliver',
  ).toBeGreaterThan(0.999e-3);
}

/** A disk closed by a flat base: a fan from its rim to the rim's mean. */
export function withBase(mesh: Mesh): Mesh {
  const draft = new Draft(mesh);
  const rim = draft.openEdges();
  const hub = draft.add(scale(rim.map(([a]) => draft.points[a]).reduce(add), 1 / rim.length));
  draft.faces.push(...rim.map(([a, b]) => [b, a, hub]));
  return draft.mesh;
}

/** Each face in four, on the same surface. */
export function quartered(mesh: Mesh): Mesh {
  const draft = new Draft(mesh);
  const middles = new Map<string, number>();
  draft.faces = draft.faces.flatMap(([a, b, c]) => {
    const [ab, bc, ca] = sidesOf([a, b, c]).map(([from, to]) => {
      const middle = middles.get(`${to} ${from}`) ?? draft.add(draft.between(from, to, 0.5));
      middles.set(`${from} ${to}`, middle);
      return middle;
    });
    return [[a, ab, ca], [ab, b, bc], [ca, bc, c], [ab, bc, ca]]; // prettier-ignore
  });
  return draft.mesh;
}
