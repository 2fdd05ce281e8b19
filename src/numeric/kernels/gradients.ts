import { addProduct } from './lanes';
import { dot, lane0, lane1, lane2, spatial } from './vectors';

/**
 * The gradients of eight fields along a mesh, as the mean by area of the faces' round each vertex. Slivers do not count.
 *   points     [vertex][3], with room for one more number
 *   fields     [vertex][8]
 *   gradients  [vertex][axis][8], and `areas` [vertex]: both zero before
 */
export function fieldGradients(
  faces: usize,
  faceCount: i32,
  points: usize,
  fields: usize,
  vertexCount: i32,
  gradients: usize,
  areas: usize,
): void {
  for (const end = faces + 12 * faceCount; faces < end; faces += 12) {
    const i = load<usize>(faces), j = load<usize>(faces, 4), k = load<usize>(faces, 8); // prettier-ignore
    const u = spatial(f32x4.sub(v128.load(points + 12 * j), v128.load(points + 12 * i)));
    const v = spatial(f32x4.sub(v128.load(points + 12 * k), v128.load(points + 12 * i)));
    const uu = dot(u, u), uv = dot(u, v), vv = dot(v, v); // prettier-ignore
    const area = sqrt<f32>(uu * vv - uv * uv);
    if (!(area > 1e-3 * (uu + vv))) continue;
    // The area times the gradients of the two linear functions that rise by 1 along one edge, and not along the other.
    const perU = addProduct(f32x4.mul(f32x4.splat(vv / area), u), f32x4.splat(-uv / area), v);
    const perV = addProduct(f32x4.mul(f32x4.splat(uu / area), v), f32x4.splat(-uv / area), u);
    for (let half: usize = 0; half < 32; half += 16) {
      const own = v128.load(fields + 32 * i + half);
      const alongU = f32x4.sub(v128.load(fields + 32 * j + half), own);
      const alongV = f32x4.sub(v128.load(fields + 32 * k + half), own);
      const x = addProduct(f32x4.mul(alongU, lane0(perU)), alongV, lane0(perV));
      const y = addProduct(f32x4.mul(alongU, lane1(perU)), alongV, lane1(perV));
      const z = addProduct(f32x4.mul(alongU, lane2(perU)), alongV, lane2(perV));
      for (let corner = faces; corner < faces + 12; corner += 4) {
        const at = gradients + 96 * load<usize>(corner) + half;
        v128.store(at, f32x4.add(v128.load(at), x));
        v128.store(at, f32x4.add(v128.load(at, 32), y), 32);
        v128.store(at, f32x4.add(v128.load(at, 64), z), 64);
      }
    }
    for (let corner = faces; corner < faces + 12; corner += 4) {
      const at = areas + 4 * load<usize>(corner);
      store<f32>(at, load<f32>(at) + area);
    }
  }
  for (const end = areas + 4 * vertexCount; areas < end; areas += 4, gradients += 96) {
    const area = load<f32>(areas);
    const share = f32x4.splat(area > 0 ? 1 / area : 0);
    for (let at = gradients; at < gradients + 96; at += 16) v128.store(at, f32x4.mul(v128.load(at), share));
  }
}
