import { addProduct, log, sumOfLanes, sumsOfLanes } from './lanes';

/** Σ weight × r² log r², where r is the distance from (x, y). `centres` are [x, y, weight][count], a multiple of 4. */
export function thinPlateSum(x: f32, y: f32, centres: usize, count: i32): f32 {
  const stride = <usize>count * 4;
  let sum = f32x4.splat(0);
  for (let at = centres; at < centres + stride; at += 16) {
    const across = f32x4.sub(v128.load(at), f32x4.splat(x));
    const up = f32x4.sub(v128.load(at + stride), f32x4.splat(y));
    const squared = addProduct(f32x4.mul(across, across), up, up);
    sum = addProduct(sum, v128.load(at + 2 * stride), f32x4.mul(squared, log(squared)));
  }
  return sumOfLanes(sum);
}

/**
 * The displacements of `count` points by a spline in space. `points` and `moves` are x, y, z in doubles. The spline is
 * the top of an affine matrix, 12 doubles, and then [knots / 4][x, y, z, and the three weights][4] in f32.
 */
export function displace(spline: usize, knots: i32, points: usize, count: i32, moves: usize): void {
  for (const end = points + 24 * count; points < end; points += 24) {
    const px = load<f64>(points), py = load<f64>(points, 8), pz = load<f64>(points, 16); // prettier-ignore
    const x = f32x4.splat(<f32>px), y = f32x4.splat(<f32>py), z = f32x4.splat(<f32>pz); // prettier-ignore
    let u = f32x4.splat(0), v = u, w = u; // prettier-ignore
    for (let knot = spline + 96, last = knot + 24 * knots; knot < last; knot += 96) {
      const dx = f32x4.sub(x, v128.load(knot)), dy = f32x4.sub(y, v128.load(knot, 16)), dz = f32x4.sub(z, v128.load(knot, 32)); // prettier-ignore
      const distance = f32x4.sqrt(addProduct(addProduct(f32x4.mul(dx, dx), dy, dy), dz, dz));
      u = addProduct(u, distance, v128.load(knot, 48));
      v = addProduct(v, distance, v128.load(knot, 64));
      w = addProduct(w, distance, v128.load(knot, 80));
    }
    let bending = sumsOfLanes(u, v, w, w);
    for (let row = spline; row < spline + 96; row += 32, moves += 8) {
      const affine =
        load<f64>(row) * px + load<f64>(row, 8) * py + load<f64>(row, 16) * pz + load<f64>(row, 24);
      store<f64>(moves, affine - <f64>f32x4.extract_lane(bending, 0));
      bending = f32x4.shuffle(bending, bending, 1, 2, 3, 0);
    }
  }
}

/** Writes offset − |p − q| + linear × p · q for each point p and each of the first `knots`, q. `points` are [axis][count]. */
export function splineTerms(
  points: usize,
  count: i32,
  knots: i32,
  offset: f32,
  linear: f32,
  terms: usize,
): void {
  const stride = <usize>count * 4;
  for (let own = points; own < points + stride; own += 4) {
    const x = v128.load32_splat(own), y = v128.load32_splat(own + stride), z = v128.load32_splat(own + 2 * stride); // prettier-ignore
    for (let knot = points; knot < points + 4 * knots; knot += 16, terms += 16) {
      const u = v128.load(knot), v = v128.load(knot + stride), w = v128.load(knot + 2 * stride); // prettier-ignore
      const dx = f32x4.sub(x, u), dy = f32x4.sub(y, v), dz = f32x4.sub(z, w); // prettier-ignore
      const distance = f32x4.sqrt(addProduct(addProduct(f32x4.mul(dx, dx), dy, dy), dz, dz));
      const product = addProduct(addProduct(f32x4.mul(x, u), y, v), z, w);
      v128.store(
        terms,
        f32x4.add(f32x4.splat(offset), f32x4.sub(f32x4.mul(f32x4.splat(linear), product), distance)),
      );
    }
  }
}
