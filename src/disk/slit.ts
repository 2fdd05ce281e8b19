import { cotangents, withoutFace } from '../mesh/laplacian.ts';
import { vertexCount, type Mesh } from '../mesh/mesh.ts';
import { argMin, leastBy, sum } from '../numeric/arrays.ts';
import type { Operators } from './operators.ts';

/** The face at `vertex` that is nearest to equilateral, which has the least sum of cotangents. */
export function bestFaceAt(mesh: Mesh, vertex: number): number {
  const faces: number[] = [];
  for (let corner = mesh.faces.indexOf(vertex); corner >= 0; corner = mesh.faces.indexOf(vertex, corner + 1))
    faces.push(Math.floor(corner / 3));
  return leastBy(faces, (face) => sum(cotangents(mesh, face)));
}

/**
 * The real part of the map onto the plane with a horizontal slit (Lipman & Daubechies, appendix B):
 * harmonic but at two corners of the excised face `pole`, free on the rim, and from −2 to 2 along it.
 */
export function slitPotential({ mesh, laplacian, cholesky }: Operators, pole: number): Float64Array {
  // The longest edge is the same one however the face is numbered or wound.
  const widestCorner = argMin(cotangents(mesh, pole));
  const pinned = [1, 2].map((step) => mesh.faces[3 * pole + ((widestCorner + step) % 3)]);
  const load = new Float64Array(vertexCount(mesh));
  load[pinned[1]] = 1;
  const u = cholesky.withFactor(withoutFace(laplacian, mesh, pole), pinned, (solve) => solve(load));

  const low = mesh.rim.reduce((least, vertex) => Math.min(least, u[vertex]), Infinity);
  const high = mesh.rim.reduce((most, vertex) => Math.max(most, u[vertex]), -Infinity);
  return u.map((value) => (4 * (value - low)) / (high - low) - 2);
}
