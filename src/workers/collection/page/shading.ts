import { faceCount, faceNormal, type Mesh } from '../../../mesh/mesh.ts';
import { dot, normalize, vec3At, type Vec3 } from '../../../numeric/vec3.ts';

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
  for (let face = 0; face < faceCount(mesh); face++) {
    const [a, b, c] = vec3At(faces, face);
    const [[ax, ay], [bx, by], [cx, cy]] = [a, b, c].map((vertex) =>
      pixelOf(vec3At(positions, vertex), size),
    );
    const area = (bx - ax) * (cy - ay) - (cx - ax) * (by - ay);
    const [left, right] = [
      Math.max(0, Math.round(Math.min(ax, bx, cx))),
      Math.min(size, Math.max(ax, bx, cx)),
    ];
    const [top, bottom] = [
      Math.max(0, Math.round(Math.min(ay, by, cy))),
      Math.min(size, Math.max(ay, by, cy)),
    ];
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
  const normals = new Float64Array(mesh.positions.length);
  for (let face = 0; face < faceCount(mesh); face++) {
    const normal = faceNormal(mesh, face);
    for (const vertex of vec3At(mesh.faces, face))
      for (let axis = 0; axis < 3; axis++) normals[3 * vertex + axis] += normal[axis];
  }
  return new Float32Array(normals.length / 3).map((_, vertex) => {
    const normal = normalize(vec3At(normals, vertex));
    return (0.18 + 0.64 * Math.max(dot(normal, KEY_LIGHT), 0) + 0.34 * Math.abs(normal[2])) ** 0.6;
  });
}
