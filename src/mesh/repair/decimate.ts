import { vec3At } from '../../numeric/vec3.ts';
import { sizeOf } from '../measures.ts';
import { faceCount, type Mesh } from '../mesh.ts';
import { compact } from '../subset.ts';

/**
 * About `faces` evenly sized faces on a subset of the vertices. The topology may suffer, so the result needs
 * checking. With `lockRim`, every rim vertex stays.
 */
export async function decimate(mesh: Mesh, faces: number, lockRim: boolean): Promise<Mesh> {
  const { MeshoptSimplifier } = await import('meshoptimizer/simplifier');
  await MeshoptSimplifier.ready;
  // Single precision holds the shape only near the origin.
  const origin = vec3At(mesh.positions, 0);
  const size = sizeOf(mesh);
  const points = new Float32Array(mesh.positions.length);
  for (let k = 0; k < points.length; k++) points[k] = (mesh.positions[k] - origin[k % 3]) / size;
  const [kept] = MeshoptSimplifier.simplify(
    mesh.faces,
    points,
    3,
    3 * faces,
    1,
    lockRim ? ['Regularize', 'LockBorder'] : ['Regularize'],
  );
  return { positions: mesh.positions, faces: kept };
}

/** A likeness of at most about `faces` faces, to look at or try things on. A small mesh is its own. */
export async function sketchOf(mesh: Mesh, faces: number): Promise<Mesh> {
  return faceCount(mesh) > faces ? compact(await decimate(mesh, faces, false)) : mesh;
}
