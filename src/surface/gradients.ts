import { memoize } from '../numeric/memo.ts';
import { Feature, FEATURE_COUNT } from './features.ts';
import type { Surface } from './surface.ts';

/** [vertex][feature][axis]: each feature's gradient along the surface, as the mean of the faces' round a vertex. The normal's is left 0. */
export const featureGradients = memoize(({ mesh: { faces }, points: p, features }: Surface): Float32Array => {
  const width = 3 * FEATURE_COUNT;
  const gradients = new Float32Array(3 * features.length);
  const areas = new Float64Array(p.length / 3);
  for (let first = 0; first < faces.length; first += 3) {
    const i = faces[first], j = faces[first + 1], k = faces[first + 2]; // prettier-ignore
    const ux = p[3 * j] - p[3 * i], uy = p[3 * j + 1] - p[3 * i + 1], uz = p[3 * j + 2] - p[3 * i + 2]; // prettier-ignore
    const vx = p[3 * k] - p[3 * i], vy = p[3 * k + 1] - p[3 * i + 1], vz = p[3 * k + 2] - p[3 * i + 2]; // prettier-ignore
    const uu = ux * ux + uy * uy + uz * uz, uv = ux * vx + uy * vy + uz * vz, vv = vx * vx + vy * vy + vz * vz; // prettier-ignore
    const area = Math.sqrt(uu * vv - uv * uv);
    if (!(area > 1e-6 * (uu + vv))) continue;
    areas[i] += area;
    areas[j] += area;
    areas[k] += area;
    for (let feature = Feature.tilt, at = 3 * feature; feature < FEATURE_COUNT; feature++, at += 3) {
      const alongU = features[FEATURE_COUNT * j + feature] - features[FEATURE_COUNT * i + feature];
      const alongV = features[FEATURE_COUNT * k + feature] - features[FEATURE_COUNT * i + feature];
      const s = (vv * alongU - uv * alongV) / area, t = (uu * alongV - uv * alongU) / area; // prettier-ignore
      const x = s * ux + t * vx, y = s * uy + t * vy, z = s * uz + t * vz; // prettier-ignore
      for (let corner = first; corner < first + 3; corner++) {
        gradients[width * faces[corner] + at] += x;
        gradients[width * faces[corner] + at + 1] += y;
        gradients[width * faces[corner] + at + 2] += z;
      }
    }
  }
  for (let vertex = 0, at = 0; vertex < areas.length; vertex++) {
    const share = 1 / (areas[vertex] || 1);
    for (const end = at + width; at < end; at++) gradients[at] *= share;
  }
  return gradients;
});
