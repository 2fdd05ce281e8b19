import { addProduct } from './lanes';

/**
 * One implicit step of heat flow on four fields at once: solves (A + L) x = A f by conjugate gradients, scaled to a
 * unit diagonal. A holds `areas`, and L is the Laplacian of a graph in compressed rows, whose lengths are multiples
 * of 4 and whose `weights` are not negative. `field` is [vertex][4]: f before, x after. `work` has room for 13 numbers
 * a vertex. `columns` and `weights` are overwritten.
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
  const residual = work, direction = work + bytes, product = work + 2 * bytes, scales = work + 3 * bytes; // prettier-ignore
  const zero = f32x4.splat(0);
  // Keeps an empty lane from dividing 0 by 0.
  const tiny = f32x4.splat(1e-30);
  let energy = zero;
  for (let at: usize = 0, k: usize = 0; at < bytes; at += 16) {
    const area = load<f32>(areas + at / 4);
    let pivot = area;
    for (const end = rowEnd(rowStart, at); k < end; k += 4) pivot += load<f32>(weights + k);
    const scale: f32 = 1 / sqrt<f32>(pivot);
    const given = f32x4.mul(f32x4.splat(area * scale), v128.load(field + at));
    store<f32>(scales + at / 4, scale);
    v128.store(field + at, zero);
    v128.store(residual + at, given);
    v128.store(direction + at, given);
    energy = addProduct(energy, given, given);
  }
  // From here on, a column is the address of its vertex's direction.
  for (let at: usize = 0, k: usize = 0; at < bytes; at += 16) {
    for (const end = rowEnd(rowStart, at); k < end; k += 4) {
      const column = load<usize>(columns + k);
      const scale = load<f32>(scales + at / 4) * load<f32>(scales + 4 * column);
      store<f32>(weights + k, scale * load<f32>(weights + k));
      store<usize>(columns + k, direction + 16 * column);
    }
  }

  const enough = f32x4.mul(energy, f32x4.splat(tolerance * tolerance));
  for (let step = 0; step < mostSteps && !i32x4.all_true(f32x4.le(energy, enough)); step++) {
    let curvature = tiny;
    for (let at: usize = 0, k: usize = 0; at < bytes; at += 16) {
      const own = v128.load(direction + at);
      let value = own;
      for (const end = rowEnd(rowStart, at); k < end; k += 16) {
        const w = weights + k, c = columns + k; // prettier-ignore
        let first = f32x4.mul(v128.load32_splat(w), v128.load(load<usize>(c)));
        let second = f32x4.mul(v128.load32_splat(w, 4), v128.load(load<usize>(c, 4)));
        first = addProduct(first, v128.load32_splat(w, 8), v128.load(load<usize>(c, 8)));
        second = addProduct(second, v128.load32_splat(w, 12), v128.load(load<usize>(c, 12)));
        value = f32x4.sub(value, f32x4.add(first, second));
      }
      v128.store(product + at, value);
      curvature = addProduct(curvature, own, value);
    }
    const length = f32x4.div(energy, curvature);
    let left = zero;
    for (let at: usize = 0; at < bytes; at += 16) {
      const rest = f32x4.sub(v128.load(residual + at), f32x4.mul(length, v128.load(product + at)));
      v128.store(residual + at, rest);
      left = addProduct(left, rest, rest);
    }
    const kept = f32x4.div(left, f32x4.add(energy, tiny));
    for (let at: usize = 0; at < bytes; at += 16) {
      const own = v128.load(direction + at);
      v128.store(field + at, addProduct(v128.load(field + at), length, own));
      v128.store(direction + at, addProduct(v128.load(residual + at), kept, own));
    }
    energy = left;
  }
  for (let at: usize = 0; at < bytes; at += 16)
    v128.store(field + at, f32x4.mul(v128.load(field + at), v128.load32_splat(scales + at / 4)));
}

/** In bytes, for the vertex whose fields begin at the byte `at`. */
function rowEnd(rowStart: usize, at: usize): usize {
  return 4 * load<usize>(rowStart + at / 4, 4);
}
