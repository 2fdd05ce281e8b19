import { centroid } from './rigid.ts';
import { add, cross, dot, normalize, scale, subtract, vec3At, type Vec3 } from './vec3.ts';

/** The direction across `normal` in which the points spread most: half the argument of Σ weight × z² in that plane. */
export function longAxis(positions: Float64Array, normal: Vec3, weights?: Float64Array): Vec3 {
  const u = normalize(cross(Math.abs(normal[1]) < 0.9 ? [0, 1, 0] : [1, 0, 0], normal));
  const v = cross(normal, u);
  const centre = centroid(positions, weights);
  let [cosine, sine] = [0, 0];
  for (let k = 0; 3 * k < positions.length; k++) {
    const offset = subtract(vec3At(positions, k), centre);
    const [x, y, weight] = [dot(offset, u), dot(offset, v), weights ? weights[k] : 1];
    cosine += weight * (x * x - y * y);
    sine += weight * 2 * x * y;
  }
  const angle = Math.atan2(sine, cosine) / 2;
  return add(scale(u, Math.cos(angle)), scale(v, Math.sin(angle)));
}
