/*
 * A point's place on a mesh whose vertices have descriptors of 11 numbers, as f32: a position, a weighted normal, and
 * five more. `mesh` holds the addresses of the descriptors, the faces, the start of each vertex's list of faces, those
 * lists and the vertices' areas; and then the number of vertices.
 */
import { intAt, setInt } from './doubles';
import { addProduct, sumOfLanes, sumsOfLanes } from './lanes';
import { neighbours } from './neighbours';
import { dot, spatial } from './vectors';

const ROW = 44;
/** A walk that has not ended after so many vertices stops there. */
const LONGEST_WALK = 256;

// The best of the last walk: the face, the weights of its second and third corners, and the squared distance.
let face = 0;
let second: f64 = 0, third: f64 = 0, least: f64 = 0; // prettier-ignore

/**
 * Finds the place that is nearest to the descriptor `query`, and averages it with the vertices that face its way and
 * are nearly as near: within min(share × its squared distance, most). Returns the face nearest to that mean, and writes
 * two weights as f64. `work`, `found` and `distances` are as for `neighbours`, and `walked` has room for 256 integers.
 */
export function land(
  index: usize,
  mesh: usize,
  query: usize,
  share: f32,
  most: f32,
  work: usize,
  found: usize,
  distances: usize,
  walked: usize,
  weights: usize,
): i32 {
  const rows = load<usize>(mesh), areas = load<usize>(mesh, 16); // prettier-ignore
  const count = neighbours(index, query, share, most, work, found, distances);
  const nearest = intAt(found, 0);
  walk(mesh, query, true, nearest, walked);

  const corners = load<usize>(mesh, 4) + 12 * face;
  const origin = v128.load(rows + ROW * intAt(corners, 0));
  let place = addProduct(origin, f32x4.splat(<f32>second), f32x4.sub(v128.load(rows + ROW * intAt(corners, 1)), origin)); // prettier-ignore
  place = addProduct(place, f32x4.splat(<f32>third), f32x4.sub(v128.load(rows + ROW * intAt(corners, 2)), origin)); // prettier-ignore
  const margin = min(share * <f32>least, most);
  const normal = spatial(v128.load(rows + ROW * nearest, 12));
  let total: f32 = 1 / <f32>load<i32>(mesh, 20);
  let pull = f32x4.splat(0);
  for (let k = 0; k < count; k++) {
    const beyond = load<f32>(distances + 4 * k) - <f32>least, row = rows + ROW * intAt(found, k); // prettier-ignore
    const closeness: f32 = 1 - (beyond > 0 ? beyond : 0) / margin;
    if (!(closeness > 0) || dot(normal, v128.load(row, 12)) < 0) continue;
    const weight = load<f32>(areas + 4 * intAt(found, k)) * closeness * closeness * closeness;
    total += weight;
    pull = addProduct(pull, f32x4.splat(weight), f32x4.sub(v128.load(row), place));
  }
  v128.store(work, addProduct(place, f32x4.splat(1 / total), pull));
  walk(mesh, work, false, nearest, walked);
  store<f64>(weights, second);
  store<f64>(weights, third, 8);
  return face;
}

/** Goes downhill over the faces, by all 11 numbers or by the position alone. */
function walk(mesh: usize, query: usize, byAll: bool, vertex: i32, walked: usize): void {
  const rows = load<usize>(mesh), faces = load<usize>(mesh, 4); // prettier-ignore
  const rowStart = load<usize>(mesh, 8), columns = load<usize>(mesh, 12); // prettier-ignore
  least = Infinity;
  second = third = 0;
  face = 0;
  for (let steps = 0; vertex >= 0 && steps < LONGEST_WALK;) {
    setInt(walked, steps++, vertex);
    for (let k = intAt(rowStart, vertex), end = intAt(rowStart, vertex + 1); k < end; k++)
      tryFace(rows, faces, intAt(columns, k), query, byAll);
    // A nearer place can only lie beyond an edge or a corner of the best face that has not been walked round.
    vertex = -1;
    for (let corner = 0; corner < 3; corner++) {
      if ((corner == 0 ? 1 - second - third : corner == 1 ? second : third) <= 1e-12) continue;
      vertex = intAt(faces, 3 * face + corner);
      for (let step = 0; step < steps; step++) if (intAt(walked, step) == vertex) return;
    }
  }
}

/** As ../triangle.ts, which names the products. */
function tryFace(rows: usize, faces: usize, own: i32, query: usize, byAll: bool): void {
  const i = rows + ROW * intAt(faces, 3 * own), j = rows + ROW * intAt(faces, 3 * own + 1), k = rows + ROW * intAt(faces, 3 * own + 2); // prettier-ignore
  let see = f32x4.splat(0), sef = see, sff = see, sqe = see, sqf = see, sqq = see; // prettier-ignore
  for (
    let at: i32 = byAll ? 32 : 0, counted = i32x4(-1, -1, -1, 0);
    at >= 0;
    at -= 16, counted = i32x4.splat(-1)
  ) {
    const origin = v128.load(i + at);
    const e = v128.and(counted, f32x4.sub(v128.load(j + at), origin));
    const f = v128.and(counted, f32x4.sub(v128.load(k + at), origin));
    const q = v128.and(counted, f32x4.sub(v128.load(query + at), origin));
    see = addProduct(see, e, e);
    sef = addProduct(sef, e, f);
    sff = addProduct(sff, f, f);
    sqe = addProduct(sqe, q, e);
    sqf = addProduct(sqf, q, f);
    sqq = addProduct(sqq, q, q);
  }
  const sums = sumsOfLanes(see, sef, sff, sqq);
  const ee = <f64>f32x4.extract_lane(sums, 0), ef = <f64>f32x4.extract_lane(sums, 1), ff = <f64>f32x4.extract_lane(sums, 2); // prettier-ignore
  const qe = <f64>sumOfLanes(sqe), qf = <f64>sumOfLanes(sqf); // prettier-ignore

  const determinant = ee * ff - ef * ef;
  let s = ff * qe - ef * qf, t = ee * qf - ef * qe; // prettier-ignore
  let gain: f64;
  if (determinant > 1e-5 * ee * ff && s >= 0 && t >= 0 && s + t <= determinant) {
    s /= determinant;
    t /= determinant;
    gain = s * qe + t * qf;
  } else {
    const far = ee - 2 * ef + ff, qFar = qf - qe - ef + ee; // prettier-ignore
    const along = f32x4.pmin(
      f32x4.splat(1),
      f32x4.pmax(f32x4.splat(0), f32x4.div(f32x4(<f32>qe, <f32>qf, <f32>qFar, 0), f32x4(<f32>ee, <f32>ff, <f32>far, 1))),
    ); // prettier-ignore
    const alongF = <f64>f32x4.extract_lane(along, 1), alongFar = <f64>f32x4.extract_lane(along, 2); // prettier-ignore
    const gainF = alongF * (2 * qf - alongF * ff);
    const gainFar = 2 * qe - ee + alongFar * (2 * qFar - alongFar * far);
    s = <f64>f32x4.extract_lane(along, 0);
    t = 0;
    gain = s * (2 * qe - s * ee);
    if (gainF > gain) {
      gain = gainF;
      s = 0;
      t = alongF;
    }
    if (gainFar > gain) {
      gain = gainFar;
      s = 1 - alongFar;
      t = alongFar;
    }
  }
  const distance = max<f64>(0, <f64>f32x4.extract_lane(sums, 3) - gain);
  if (!(distance < least)) return;
  least = distance;
  face = own;
  second = s;
  third = t;
}
