import { addProduct } from './lanes';

/**
 * One implicit step of heat flow on four fields at once: solves (A + L) x = A f by conjugate gradients, with the
 * diagonal as preconditioner. A holds `areas`, and L is the Laplacian of a graph in compressed rows, whose
 * `weights` are positive. `field` is [vertex][4]: f before, x after. `work` has room for 13 numbers a vertex.
 */
export function smoothFields(
  rowStart: usize,
  columns: usize,
  weights: usize,
  areas: usize,
  count: i32,
  field: usize,
  work: usize,
  tolerance: f32,
  mostSteps: i32,
): void {
  const bytes = <usize>count * 16;
  const residual = work, direction = work + bytes, product = work + 2 * bytes, diagonal = work + 3 * bytes; // prettier-ignore
  const zero = f32x4.splat(0);
  // Keeps an empty lane from dividing 0 by 0.
  const tiny = f32x4.splat(1e-30);
  let energy = zero;
  for (let at: usize = 0; at < bytes; at += 16) {
    let pivot = load<f32>(areas + at / 4);
    const given = f32x4.mul(f32x4.splat(pivot), v128.load(field + at));
    const end = load<i32>(rowStart + at / 4, 4);
    for (let k = load<i32>(rowStart + at / 4); k < end; k++) pivot += load<f32>(weights + 4 * k);
    store<f32>(diagonal + at / 4, pivot);
    const step = f32x4.div(given, f32x4.splat(pivot));
    v128.store(field + at, zero);
    v128.store(residual + at, given);
    v128.store(direction + at, step);
    energy = addProduct(energy, given, step);
  }

  const enough = f32x4.mul(energy, f32x4.splat(tolerance * tolerance));
  for (let step = 0; step < mostSteps && !i32x4.all_true(f32x4.le(energy, enough)); step++) {
    let curvature = tiny;
    for (let at: usize = 0, k: usize = 0; at < bytes; at += 16) {
      let pull = zero;
      for (const end = <usize>load<i32>(rowStart + at / 4, 4) * 4; k < end; k += 4) {
        pull = addProduct(
          pull,
          v128.load32_splat(weights + k),
          v128.load(direction + 16 * load<i32>(columns + k)),
        );
      }
      const own = v128.load(direction + at);
      const value = f32x4.sub(f32x4.mul(v128.load32_splat(diagonal + at / 4), own), pull);
      v128.store(product + at, value);
      curvature = addProduct(curvature, own, value);
    }
    const length = f32x4.div(energy, curvature);
    let left = zero;
    for (let at: usize = 0; at < bytes; at += 16) {
      v128.store(field + at, addProduct(v128.load(field + at), length, v128.load(direction + at)));
      const rest = f32x4.sub(v128.load(residual + at), f32x4.mul(length, v128.load(product + at)));
      const scaled = f32x4.div(rest, v128.load32_splat(diagonal + at / 4));
      v128.store(residual + at, rest);
      v128.store(product + at, scaled);
      left = addProduct(left, rest, scaled);
    }
    const kept = f32x4.div(left, f32x4.add(energy, tiny));
    for (let at: usize = 0; at < bytes; at += 16) {
      v128.store(direction + at, addProduct(v128.load(product + at), kept, v128.load(direction + at)));
    }
    energy = left;
  }
}
