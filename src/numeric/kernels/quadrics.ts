import { intAt } from './doubles';
import { addProduct } from './lanes';
import { dot, lane0, lane1, lane2, spatial } from './vectors';

/*
 * A sample and a vertex are each a descriptor of 11 f32: a position, a normal, and five more features.
 * A quadric is [x, y, z][x, y, z, the pull]: a sum of squares in a node's move.
 */
const ROW = 44;

/** For each pair of a sample and a vertex, how unlike their last five features are by these `weights`. */
export function unlikeness(
  samples: usize,
  vertices: usize,
  sources: usize,
  targets: usize,
  count: i32,
  weights: usize,
  result: usize,
): void {
  for (let k = 0; k < count; k++) {
    const own = samples + ROW * intAt(sources, k), other = vertices + ROW * intAt(targets, k); // prettier-ignore
    const gap = f32x4.sub(v128.load(own, 24), v128.load(other, 24)), last = load<f32>(own, 40) - load<f32>(other, 40); // prettier-ignore
    store<f32>(
      result + 4 * k,
      dot(v128.load(weights), f32x4.mul(gap, gap)) + load<f32>(weights, 16) * last * last,
    );
  }
}

/**
 * Adds to the quadric of each pair's cell that the sample should reach the vertex's plane, a little (`along`) the vertex
 * itself, and the place where each of the five features reads as its own does. `gradients` are [vertex][axis][8].
 * The first two terms have the pair's `trust`, and the others its `featureTrust` times the feature's weight.
 */
export function addPairTerms(
  samples: usize,
  vertices: usize,
  sources: usize,
  targets: usize,
  count: i32,
  weights: usize,
  gradients: usize,
  trust: usize,
  featureTrust: usize,
  along: f32,
  cells: usize,
  quadrics: usize,
): void {
  for (let k = 0; k < count; k++) {
    const own = samples + ROW * intAt(sources, k), other = vertices + ROW * intAt(targets, k); // prettier-ignore
    const offset = spatial(f32x4.sub(v128.load(other), v128.load(own)));
    const weight = load<f32>(trust + 4 * k), slip = f32x4.splat(along * weight); // prettier-ignore
    let x = f32x4.mul(slip, f32x4(1, 0, 0, f32x4.extract_lane(offset, 0)));
    let y = f32x4.mul(slip, f32x4(0, 1, 0, f32x4.extract_lane(offset, 1)));
    let z = f32x4.mul(slip, f32x4(0, 0, 1, f32x4.extract_lane(offset, 2)));
    let direction = spatial(f32x4.add(v128.load(own, 12), v128.load(other, 12)));
    let strength: f32 = weight / (dot(direction, direction) + 1e-9), excess: f32 = 0; // prettier-ignore
    for (let feature = 0, slope = gradients + 96 * intAt(targets, k) + 12; ; feature += 4, slope += 4) {
      const plane = f32x4.replace_lane(direction, 3, dot(direction, offset) + excess);
      const weighted = f32x4.mul(f32x4.splat(strength), direction);
      x = addProduct(x, lane0(weighted), plane);
      y = addProduct(y, lane1(weighted), plane);
      z = addProduct(z, lane2(weighted), plane);
      if (feature == 20) break;
      direction = f32x4(load<f32>(slope), load<f32>(slope, 32), load<f32>(slope, 64), 0);
      strength = load<f32>(featureTrust + 4 * k) * load<f32>(weights + feature);
      excess = load<f32>(own + feature, 24) - load<f32>(other + feature, 24);
    }
    const quadric = quadrics + 48 * intAt(cells, intAt(sources, k));
    v128.store(quadric, f32x4.add(v128.load(quadric), x));
    v128.store(quadric, f32x4.add(v128.load(quadric, 16), y), 16);
    v128.store(quadric, f32x4.add(v128.load(quadric, 32), z), 32);
  }
}
