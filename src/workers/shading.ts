import { vertexNormals, type Mesh } from '../mesh/mesh.ts';
import { normalize, type Vec3 } from '../numeric/vec3.ts';

const BONE = [236, 229, 216];
const KEY_LIGHT = normalize([-0.5, 0.62, 0.6]);
/** The picture's half-width, which leaves a margin. */
const REACH = 1.06;

export const pixelOf = ([x, y]: Vec3, size: number): [number, number] => [
  (size / 2) * (1 + x / REACH),
  (size / 2) * (1 - y / REACH),
];

/** RGBA and z of a mesh as seen from +z. It is drawn with no GPU, so hundreds cost no WebGL context. */
export function shadeFromAbove(
  mesh: Mesh,
  size: number,
): { pixels: Uint8ClampedArray<ArrayBuffer>; depths: Float32Array } {
  const { positions, faces } = mesh;
  const light = vertexLight(mesh);
  const pixels = new Uint8ClampedArray(4 * size * size);
  const depths = new Float32Array(size * size).fill(-Infinity);
  const half = size / 2, zoom = half / REACH; // prettier-ignore
  for (let corner = 0; corner < faces.length; corner += 3) {
    const a = faces[corner], b = faces[corner + 1], c = faces[corner + 2]; // prettier-ignore
    const ax = half + zoom * positions[3 * a], bx = half + zoom * positions[3 * b], cx = half + zoom * positions[3 * c]; // prettier-ignore
    const ay = half - zoom * positions[3 * a + 1], by = half - zoom * positions[3 * b + 1], cy = half - zoom * positions[3 * c + 1]; // prettier-ignore
    const area = (bx - ax) * (cy - ay) - (cx - ax) * (by - ay);
    const left = Math.max(0, Math.round(Math.min(ax, bx, cx))), right = Math.min(size, Math.max(ax, bx, cx)); // prettier-ignore
    const top = Math.max(0, Math.round(Math.min(ay, by, cy))), bottom = Math.min(size, Math.max(ay, by, cy)); // prettier-ignore
    for (let y = top + 0.5; y <= bottom; y++) {
      for (let x = left + 0.5; x <= right; x++) {
        const v = ((x - ax) * (cy - ay) - (cx - ax) * (y - ay)) / area;
        const w = ((bx - ax) * (y - ay) - (x - ax) * (by - ay)) / area;
        const u = 1 - v - w;
        if (!(Math.min(u, v, w) > -1e-9)) continue;
        const at = size * (y - 0.5) + (x - 0.5);
        const depth = u * positions[3 * a + 2] + v * positions[3 * b + 2] + w * positions[3 * c + 2];
        if (depth <= depths[at]) continue;
        depths[at] = depth;
        const shade = u * light[a] + v * light[b] + w * light[c];
        for (let channel = 0; channel < 3; channel++) pixels[4 * at + channel] = shade * BONE[channel];
        pixels[4 * at + 3] = 255;
      }
    }
  }
  return { pixels, depths };
}

/** A raking light from the upper left and a weak one from the eye, as in the 3D views. */
function vertexLight(mesh: Mesh): Float32Array {
  const normals = vertexNormals(mesh);
  const [x, y, z] = KEY_LIGHT;
  return new Float32Array(normals.length / 3).map((_, k) => {
    const lit = x * normals[3 * k] + y * normals[3 * k + 1] + z * normals[3 * k + 2];
    return (0.18 + 0.64 * Math.max(lit, 0) + 0.34 * Math.abs(normals[3 * k + 2])) ** 0.6;
  });
}
