// Vectors in space, as the first three lanes.
import { addProduct, sumOfLanes } from './lanes';

export function lane0(v: v128): v128 {
  return f32x4.shuffle(v, v, 0, 0, 0, 0);
}

export function lane1(v: v128): v128 {
  return f32x4.shuffle(v, v, 1, 1, 1, 1);
}

export function lane2(v: v128): v128 {
  return f32x4.shuffle(v, v, 2, 2, 2, 2);
}

export function spatial(v: v128): v128 {
  return f32x4.replace_lane(v, 3, 0);
}

/** Over all four lanes. */
export function dot(a: v128, b: v128): f32 {
  return sumOfLanes(f32x4.mul(a, b));
}

export function cross(a: v128, b: v128): v128 {
  const turned = f32x4.sub(
    f32x4.mul(a, f32x4.shuffle(b, b, 1, 2, 0, 3)),
    f32x4.mul(b, f32x4.shuffle(a, a, 1, 2, 0, 3)),
  );
  return f32x4.shuffle(turned, turned, 1, 2, 0, 3);
}

/** p·a + q·b + r·c. */
export function combine(a: v128, b: v128, c: v128, p: v128, q: v128, r: v128): v128 {
  return addProduct(addProduct(f32x4.mul(a, p), b, q), c, r);
}
