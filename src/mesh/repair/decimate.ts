import { vec3At } from '../../numeric/vec3.ts';
import { sizeOf } from '../measures.ts';
import { faceCount, type Mesh } from '../mesh.ts';
import { compact } from '../subset.ts';
import { canonical } from './canonical.ts';
import { turnOver } from './winding.ts';

/**
 * About `faces` evenly sized faces on a subset of the vertices. The topology may suffer, so the result needs
 * checking. With `lockRim`, every rim vertex stays.
 */
export async function decimate(mesh: Mesh, faces: number, lockRim: boolean): Promise<Mesh> {
  // Single precision holds the shape only near the origin.
  const origin = vec3At(mesh.positions, 0);
  const size = sizeOf(mesh);
  const points = new Float32Array(mesh.positions.length);
  for (let k = 0; k < points.length; k++) points[k] = (mesh.positions[k] - origin[k % 3]) / size;
  return { positions: mesh.positions, faces: await simplify(mesh.faces, points, faces, lockRim) };
}

/** The same, but the choice of vertices does not depend on how the file lies or is numbered, and those that `keep` names stay. */
export async function decimateCanonically(
  mesh: Mesh,
  target: number,
  keep: (mesh: Mesh) => Uint32Array,
): Promise<Mesh> {
  const { positions, grid, faces, mirrored } = canonical(mesh);
  const locks = new Uint8Array(positions.length / 3);
  for (const vertex of keep({ positions, faces })) locks[vertex] = 1;
  const kept = compact({ positions, faces: await simplify(faces, grid, target, false, locks) });
  return mirrored ? turnOver(kept, () => true) : kept;
}

async function simplify(
  faces: Uint32Array,
  points: Float32Array,
  target: number,
  lockRim: boolean,
  locks: Uint8Array | null = null,
): Promise<Uint32Array> {
  const { MeshoptSimplifier } = await import('meshoptimizer/simplifier');
  await MeshoptSimplifier.ready;
  return MeshoptSimplifier.simplifyWithAttributes(
    faces,
    points,
    3,
    new Float32Array(0),
    0,
    [],
    locks,
    3 * target,
    1,
    lockRim ? ['Regularize', 'LockBorder'] : ['Regularize'],
  )[0];
}

/** A likeness of at most about `faces` faces, to look at or try things on. A small mesh is its own. */
export async function sketchOf(mesh: Mesh, faces: number): Promise<Mesh> {
  return faceCount(mesh) > faces ? compact(await decimate(mesh, faces, false)) : mesh;
}
