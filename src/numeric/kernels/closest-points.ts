import { addProduct } from './lanes';
import { findPartners, INDEX, packBlocks, SQUARED_UNIT } from './partners';
import { combine, cross, dot, lane0, lane1, lane2, spatial } from './vectors';

/**
 * Rigid closest-point steps from many poses. Moves each pose in place, and writes its misfit: the mean squared
 * distance from a node to its partner. All numbers are f32, and counts are multiples of 4, at most 512.
 *   a, b     [node][8]   x, y, z, a number that no pose changes; a weighted normal, the node's mass
 *   blocks   room for 5 numbers for each node of b
 *   poses    [pose][16]  three rows of: a column of the rotation, 0; then the shift and the scale.
 *   work     room for 1 number for each node of a and of b
 * B's nodes seek partners too, with the weight `backward`. No pair counts for more than `cutoff`, or pulls beyond it.
 */
export function closestPointSteps(
  a: usize,
  countA: i32,
  b: usize,
  blocks: usize,
  countB: i32,
  poses: usize,
  poseCount: i32,
  steps: i32,
  backward: f32,
  cutoff: f32,
  misfits: usize,
  work: usize,
): void {
  const ofB = work + 4 * countA;
  packBlocks(b, countB, blocks);
  for (let k = 0, pose = poses; k < poseCount; k++, pose += 64) {
    for (let step = 0; step <= steps; step++) {
      findPartners(a, countA, blocks, countB, pose, work, ofB, backward > 0);
      mass = misfit = 0;
      sumA = sumB = momentX = momentY = momentZ = f32x4.splat(0);
      const scale = load<f32>(pose, 60);
      for (let i = 0; i < countA; i++) {
        const found = load<i32>(work + 4 * i);
        addPair(a + 32 * i, b + 32 * (found & INDEX), found, load<f32>(a + 32 * i, 28), scale, cutoff);
      }
      for (let j = 0; j < countB && backward > 0; j++) {
        const found = load<i32>(ofB + 4 * j);
        addPair(
          a + 32 * (found & INDEX),
          b + 32 * j,
          found,
          backward * load<f32>(b + 32 * j, 28),
          scale,
          cutoff,
        );
      }
      store<f32>(misfits + 4 * k, misfit / (1 + backward));
      if (step < steps && mass > 0) fitPose(pose);
    }
  }
}

// Weighted sums over the pairs. A moment sums B's vectors times one coordinate of A's.
let mass: f32 = 0, misfit: f32 = 0; // prettier-ignore
let sumA = f32x4.splat(0), sumB = f32x4.splat(0); // prettier-ignore
let momentX = f32x4.splat(0), momentY = f32x4.splat(0), momentZ = f32x4.splat(0); // prettier-ignore

function addPair(a: usize, b: usize, found: i32, weight: f32, scale: f32, cutoff: f32): void {
  const squared = <f32>(found & ~INDEX) * SQUARED_UNIT;
  misfit += weight * (squared < cutoff ? squared : cutoff);
  if (squared >= cutoff) return;
  mass += weight;
  const w = f32x4.splat(weight);
  const from = f32x4.mul(f32x4.splat(scale), v128.load(a));
  const to = f32x4.mul(w, v128.load(b));
  const normal = f32x4.mul(w, v128.load(b, 16));
  sumA = addProduct(sumA, w, from);
  sumB = f32x4.add(sumB, to);
  momentX = addProduct(addProduct(momentX, to, lane0(from)), normal, v128.load32_splat(a, 16));
  momentY = addProduct(addProduct(momentY, to, lane1(from)), normal, v128.load32_splat(a, 20));
  momentZ = addProduct(addProduct(momentZ, to, lane2(from)), normal, v128.load32_splat(a, 24));
}

/** One Newton step towards the best rotation, which keeps a reflection a reflection; then the best shift. */
function fitPose(pose: usize): void {
  const centre = f32x4.div(sumA, f32x4.splat(mass));
  const mx = spatial(f32x4.sub(momentX, f32x4.mul(sumB, lane0(centre))));
  const my = spatial(f32x4.sub(momentY, f32x4.mul(sumB, lane1(centre))));
  const mz = spatial(f32x4.sub(momentZ, f32x4.mul(sumB, lane2(centre))));
  const x = v128.load(pose), y = v128.load(pose, 16), z = v128.load(pose, 32); // prettier-ignore
  const torque = f32x4.add(f32x4.add(cross(x, mx), cross(y, my)), cross(z, mz));
  // The rows of the Hessian, trace(S) − S, where S is the moments times the rotation's transpose. It is damped a little.
  const trace: f32 = 1.002 * abs(dot(x, mx) + dot(y, my) + dot(z, mz)) + 1e-6;
  const h0 = f32x4.sub(f32x4(trace, 0, 0, 0), combine(mx, my, mz, lane0(x), lane0(y), lane0(z)));
  const h1 = f32x4.sub(f32x4(0, trace, 0, 0), combine(mx, my, mz, lane1(x), lane1(y), lane1(z)));
  const h2 = f32x4.sub(f32x4(0, 0, trace, 0), combine(mx, my, mz, lane2(x), lane2(y), lane2(z)));
  const determinant = dot(h0, cross(h1, h2));
  if (determinant > 0) {
    const solved = combine(cross(h1, h2), cross(h2, h0), cross(h0, h1), lane0(torque), lane1(torque), lane2(torque)); // prettier-ignore
    const half = f32x4.div(solved, f32x4.splat(2 * determinant));
    // Cayley's formula gives an exact rotation for any vector.
    const factor = f32x4.splat(2 / (1 + dot(half, half)));
    for (let column = pose; column < pose + 48; column += 16) {
      const swept = cross(half, v128.load(column));
      v128.store(column, addProduct(v128.load(column), factor, f32x4.add(swept, cross(half, swept))));
    }
  }
  const image = combine(v128.load(pose), v128.load(pose, 16), v128.load(pose, 32), lane0(centre), lane1(centre), lane2(centre)); // prettier-ignore
  const shift = f32x4.sub(f32x4.div(sumB, f32x4.splat(mass)), image);
  v128.store(pose, f32x4.replace_lane(shift, 3, load<f32>(pose, 60)), 48);
}
