import { leastBy } from '../../numeric/arrays.ts';
import { add, dot, scale, subtract } from '../../numeric/vec3.ts';
import { faceOf, next, NONE, previous } from '../half-edges.ts';
import { gap, plumpness, sizeOf } from '../measures.ts';
import { faceCount, type Mesh } from '../mesh.ts';
import { compact } from '../subset.ts';
import { edgesOf, EditableMesh, type Edit, type Triangle } from './editable-mesh.ts';
import { compiled } from '../../numeric/compiled.ts';
import { listThinFaces } from '../measures.loops.ts';

/** A face is a sliver if its height is less than this share of its length. */
const SLIVER = 1e-3;
/** A vertex moves by at most this share of √area, so a long thin face of a coarse mesh is left to refinement. */
const REACH = 0.01;
const MOST_ROUNDS = 30;

/** The faces whose height is less than `limit` times their length. */
export function thinFaces(mesh: Mesh, limit = SLIVER): number[] {
  const thin = new Int32Array(faceCount(mesh));
  return [...thin.subarray(0, compiled({ listThinFaces })(mesh.positions, mesh.faces, limit, thin))];
}

/** Collapses needles and flips caps, which bounds the cotangents. The topology is kept. */
export function mendSlivers(original: Mesh, limit = SLIVER): Mesh {
  let pending = thinFaces(original, limit);
  if (pending.length === 0) return original;
  const mesh = new EditableMesh(original);
  const reach = REACH * sizeOf(original);
  const isThin = (face: number): boolean =>
    mesh.faces[3 * face] !== NONE && plumpness(mesh.positions, ...mesh.corners(3 * face)) < limit;
  let gentle = true;
  for (let round = 0; round < MOST_ROUNDS && pending.length > 0; round++) {
    const changed = new Set<number>();
    for (const face of pending) {
      if (!isThin(face)) continue;
      const edit = remedy(mesh, face, limit, reach) ?? (gentle ? null : lastResort(mesh, face, limit, reach));
      for (const touched of edit ? [...edit.faces, ...mesh.apply(edit)] : []) changed.add(touched);
    }
    if (changed.size === 0 && !gentle) break;
    gentle &&= changed.size > 0 && round < MOST_ROUNDS / 2;
    pending = [...new Set([...pending, ...changed])].filter(isThin);
  }
  return compact(mesh.toMesh());
}

/** An edit that barely moves the surface. */
function remedy(mesh: EditableMesh, face: number, limit: number, reach: number): Edit | null {
  const [short, , long] = edgesOf(face).sort((a, b) => mesh.length(a) - mesh.length(b));
  const isNeedle = mesh.length(short) <= Math.min(reach, Math.min(0.1, 20 * limit) * mesh.length(long));
  const collapse = isNeedle ? bestCollapse(mesh, short, limit) : null;
  if (collapse || limit * mesh.length(long) > reach) return collapse;
  // A corner with three faces lies in the triangle round them, since one of the three is flat.
  const apex = mesh.faces[previous(long)];
  const hub = [apex, ...(isNeedle ? mesh.corners(short) : [])].find(
    (corner) => mesh.fan(corner).length === 3 && !mesh.onBoundary(corner),
  );
  const dissolve = hub !== undefined && mesh.collapse(mesh.fan(hub)[0], hub);
  if (dissolve) return dissolve;
  const flip = mesh.flip(long);
  if (!flip) return mesh.peel(long);
  const before = flip.faces.map((old) => mesh.corners(3 * old));
  const shortens = gap(mesh.positions, flip.triangles[0][0], flip.triangles[1][0]) < mesh.length(long);
  const improves = worst(mesh, flip.triangles) > Math.max(2 * worst(mesh, before), 1e-3 * limit);
  return improves || (shortens && !isNeedle) ? flip : null;
}

/** Collapses the shortest edge that allows it, or else draws a corner towards its neighbours. */
function lastResort(mesh: EditableMesh, face: number, limit: number, reach: number): Edit | null {
  const edges = edgesOf(face).sort((a, b) => mesh.length(a) - mesh.length(b));
  for (const edge of edges) {
    const collapse = mesh.length(edge) <= 4 * reach && bestCollapse(mesh, edge, limit);
    if (collapse) return collapse;
  }
  for (const corner of [previous(edges[2]), edges[2], next(edges[2])]) {
    const vertex = mesh.faces[corner];
    const [from, neighbours] = [mesh.position(vertex), mesh.neighbours(vertex)];
    const pull = neighbours.map((other) => subtract(mesh.position(other), from)).reduce(add);
    const triangles = mesh.fan(vertex).map((edge) => mesh.corners(edge));
    const before = worst(mesh, triangles);
    mesh.move(
      vertex,
      add(from, scale(pull, Math.min(0.2 / neighbours.length, reach / MOST_ROUNDS / Math.hypot(...pull)))),
    );
    if (worst(mesh, triangles) > before) return { faces: mesh.fan(vertex).map(faceOf), triangles };
    mesh.move(vertex, from);
  }
  return null;
}

/** Of the two ways to collapse an edge, the one that leaves better faces and turns no sound face over. */
function bestCollapse(mesh: EditableMesh, edge: number, limit: number): Edit | null {
  const [a, b] = mesh.corners(edge);
  const edits = [a, b].flatMap((lost) => {
    const edit = mesh.collapse(edge, lost);
    const folds = edit?.triangles.some(
      ([kept, c, d]) =>
        plumpness(mesh.positions, lost, c, d) >= limit &&
        dot(mesh.normal([lost, c, d]), mesh.normal([kept, c, d])) < 0,
    );
    return edit && !folds ? [edit] : [];
  });
  return edits.length > 0 ? leastBy(edits, (edit) => -worst(mesh, edit.triangles)) : null;
}

const worst = (mesh: EditableMesh, triangles: Triangle[]): number =>
  triangles.reduce((least, triangle) => Math.min(least, plumpness(mesh.positions, ...triangle)), 1);
