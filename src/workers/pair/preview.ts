import { faceCount, faceNormals, vertexCount, type Mesh } from '../../mesh/mesh.ts';
import { gather, leastBy } from '../../numeric/arrays.ts';
import { principalAxes } from '../../numeric/principal-axes.ts';
import { centroid } from '../../numeric/rigid.ts';
import { cross, dot, lengthAt, norm, scale, subtract, vec3At, type Vec3 } from '../../numeric/vec3.ts';
import { shadeFromAbove } from '../shading.ts';

/** A still picture of a file that has just been read, which needs neither three.js nor a GPU. */
export interface Preview {
  image: ImageData;
  faces: number;
}

const PIXELS = 300;
const SAMPLED = 400;
/** With a shorter mean normal, a surface has no face to look at. */
const LEAST_FACING = 0.15;

/** Null if there is nothing to draw. */
export function previewOf(mesh: Mesh): Preview | null {
  if (faceCount(mesh) === 0) return null;
  const corners = Array.from(
    { length: SAMPLED },
    (_, k) => mesh.faces[Math.floor((k * mesh.faces.length) / SAMPLED)],
  );
  const sample = gather(mesh.positions, 3, corners);
  const centre = centroid(sample);
  const spokes = corners.map((_, k) => subtract(vec3At(sample, k), centre));
  const radius = Math.max(...spokes.map(norm));
  if (!(radius > 0 && radius < 1e50)) return null;
  const positions = new Float64Array(mesh.positions.length);
  viewAxes(mesh, spokes).forEach((direction, axis) => {
    const [x, y, z] = scale(direction, 1 / radius);
    const offset = dot([x, y, z], centre);
    for (let at = 0, p = mesh.positions; at < 3 * vertexCount(mesh); at += 3)
      positions[at + axis] = x * p[at] + y * p[at + 1] + z * p[at + 2] - offset;
  });
  const { pixels } = shadeFromAbove({ positions, faces: mesh.faces }, PIXELS);
  return { image: new ImageData(pixels, PIXELS), faces: faceCount(mesh) };
}

/** Right, up and towards the eye, about as the 3D views will have them: a patch lies level, and a whole bone stands. */
function viewAxes(mesh: Mesh, spokes: Vec3[]): Vec3[] {
  const normals = faceNormals(mesh);
  let x = 0, y = 0, z = 0, area = 0; // prettier-ignore
  for (let at = 0; at < normals.length; at += 3) {
    x += normals[at];
    y += normals[at + 1];
    z += normals[at + 2];
    area += lengthAt(normals, at);
  }
  const [long, , thin] = principalAxes(spokes, new Float64Array(spokes.length).fill(1)).map((axis) =>
    scale(axis, Math.sign(leastBy(axis, (part) => -Math.abs(part)))),
  );
  if (norm([x, y, z]) < LEAST_FACING * area) return [cross(long, thin), long, thin];
  const towards = scale(thin, dot(thin, [x, y, z]) < 0 ? -1 : 1);
  return [long, cross(towards, long), towards];
}
