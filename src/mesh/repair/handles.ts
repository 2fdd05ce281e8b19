import FlatQueue from 'flatqueue';
import { seededRandom } from '../../numeric/random.ts';
import { faceOf, next, NONE, previous } from '../half-edges.ts';
import { sizeOf } from '../measures.ts';
import type { Mesh } from '../mesh.ts';
import { keepFaces } from '../subset.ts';
import { edgesOf, EditableMesh } from './editable-mesh.ts';
import type { RepairLog } from './log.ts';

/** A handle is tiny if both ways round it fit within this share of √area from one vertex. */
const RADIUS = 0.08;

interface Ball {
  /** The length of the path to each vertex reached. */
  distances: Map<number, number>;
  /** The vertices of the shortest loop that bounds nothing, if the ball holds a whole handle. */
  loop: number[] | null;
}

/**
 * Cuts through tiny handles of a mesh with one boundary loop, which leaves two holes each to fill. A loop goes
 * round a handle just when its edges' signatures do not cancel (Erickson & Whittlesey, 2005).
 */
export function cutTinyHandles(original: Mesh, log: RepairLog): Mesh {
  const mesh = new EditableMesh(original);
  const signatures = edgeSignatures(mesh);
  const radius = RADIUS * sizeOf(original);
  const searched = new Set<number>();
  const cut = new Set<number>();
  signatures.forEach((signature, edge) => {
    if (signature === 0 || searched.has(mesh.faces[edge])) return;
    let ball = growBall(mesh, signatures, mesh.faces[edge], radius);
    for (const [vertex, distance] of ball.distances) if (distance < radius / 4) searched.add(vertex);
    // A ball that holds a cut would find that handle again. Any other in it is left for another call.
    const isSpent = ({ distances }: Ball): boolean => [...distances.keys()].some((vertex) => cut.has(vertex));
    if (!ball.loop || isSpent(ball)) return;
    // From a vertex of the loop itself, the search finds a tighter one.
    let loop = ball.loop;
    for (let round = 0; round < 2; round++) {
      ball = growBall(mesh, signatures, loop[loop.length >> 1], radius);
      if (ball.loop && !isSpent(ball)) loop = ball.loop;
    }
    log.noteVertex('handle', original, loop[0]);
    for (const vertex of loop) cut.add(vertex);
  });
  return keepFaces(original, (face) => !edgesOf(face).some((edge) => cut.has(mesh.faces[edge])));
}

/**
 * A number for each half-edge, such that they cancel by XOR round every face. It is 0 on a spanning tree and
 * random on the edges that the tree and a dual tree leave over, of which each handle has two.
 */
function edgeSignatures(mesh: EditableMesh): Int32Array {
  const { faces, twins } = mesh;
  const reached = new Uint8Array(mesh.positions.length / 3);
  const used = new Uint8Array(faces.length);
  const use = (edge: number): void => {
    used[edge] = 1;
    if (twins[edge] !== NONE) used[twins[edge]] = 1;
  };
  const vertices = [faces[0]];
  reached[faces[0]] = 1;
  for (const vertex of vertices) {
    for (const edge of mesh.fan(vertex)) {
      if (reached[faces[next(edge)]]) continue;
      reached[faces[next(edge)]] = 1;
      vertices.push(faces[next(edge)]);
      use(edge);
    }
  }

  const random = seededRandom(1);
  const signatures = new Int32Array(faces.length);
  const sign = (edge: number, signature: number): void => {
    signatures[edge] = signature;
    if (twins[edge] !== NONE) signatures[twins[edge]] = signature;
  };
  // The dual tree grows inward from the rim. `entries` has the half-edge by which it entered each face.
  const entered = new Uint8Array(faces.length / 3);
  const entries: number[] = [];
  const enter = (edge: number): void => {
    if (used[edge]) return;
    use(edge);
    if (entered[faceOf(edge)]) return sign(edge, (random() * 2 ** 32) | 1);
    entered[faceOf(edge)] = 1;
    entries.push(edge);
  };
  twins.forEach((twin, edge) => twin === NONE && enter(edge));
  for (const entry of entries) {
    for (const edge of [next(entry), previous(entry)]) if (twins[edge] !== NONE) enter(twins[edge]);
  }
  for (const entry of entries.reverse()) sign(entry, signatures[next(entry)] ^ signatures[previous(entry)]);
  return signatures;
}

/** Dijkstra's search from `source`. */
function growBall(mesh: EditableMesh, signatures: Int32Array, source: number, radius: number): Ball {
  const distances = new Map<number, number>();
  const paths = new Map<number, { parent: number; signature: number }>();
  const classes = new Set<number>();
  let shortest = { length: Infinity, from: source, to: source };
  const heap = new FlatQueue<number>();
  const settle = (vertex: number, distance: number, parent: number, signature: number): void => {
    distances.set(vertex, distance);
    paths.set(vertex, { parent, signature });
    for (const edge of mesh.fan(vertex)) {
      const to = mesh.faces[next(edge)];
      const length = distance + mesh.length(edge);
      const known = paths.get(to);
      if (!known && length <= radius) heap.push(edge, length);
      const round = known ? signature ^ signatures[edge] ^ known.signature : 0;
      if (round === 0) continue;
      classes.add(round);
      const total = length + (distances.get(to) ?? 0);
      if (total < shortest.length) shortest = { length: total, from: vertex, to };
    }
  };
  settle(source, 0, NONE, 0);
  while (heap.length > 0) {
    const distance = heap.values[0];
    const edge = heap.pop() as number;
    const [from, to] = mesh.corners(edge);
    if (!paths.has(to)) settle(to, distance, from, (paths.get(from)?.signature ?? 0) ^ signatures[edge]);
  }
  if (classes.size < 2) return { distances, loop: null };

  const [out, back] = [shortest.from, shortest.to].map((end) => {
    const path: number[] = [];
    for (let vertex = end; vertex !== NONE; vertex = paths.get(vertex)?.parent ?? NONE) path.unshift(vertex);
    return path;
  });
  const fork = out.findLastIndex((vertex, step) => vertex === back[step]);
  return { distances, loop: [...out.slice(fork), ...back.slice(fork + 1).reverse()] };
}
