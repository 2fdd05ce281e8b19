import type { Arena } from '../../numeric/arena.ts';
import { rotate } from '../../numeric/rigid.ts';
import type { SoftMatching } from '../../numeric/soft-matching.ts';
import type { Vec3 } from '../../numeric/vec3.ts';
import type { Upright } from '../../surface/axes.ts';
import { Feature, FEATURE_COUNT } from '../../surface/features.ts';
import { NODES } from '../../surface/nodes.ts';
import { WIDTH, type Pose } from '../descriptors.ts';
import type { MovingNodes } from './moving-nodes.ts';

/**
 * Rows of a cue table, and the mean squared difference that means nothing for each, as read off copies of molars.
 * The facing is the mean normal of a node's wide surroundings. The last two need a side that is up.
 */
const CUES = [
  { name: 'position', rows: [0, 1, 2], noise: 1e-4 },
  { name: 'facing', rows: [3, 4, 5], noise: 1e-3 },
  { name: 'height', rows: [6], noise: 1e-2 },
  { name: 'slope', rows: [7], noise: 1e-2 },
];
const ROWS = 8;

/**
 * How unlike the matched nodes are; lower is better. A wrong pose can be warped until its features agree, so this
 * leans on cues that the warp did not match. Their geometric mean needs no weights between them.
 */
export function scoreMatching(
  arena: Arena,
  matching: SoftMatching,
  a: MovingNodes,
  b: MovingNodes,
  pose: Pose,
  frames?: Upright[],
): number {
  const [first, second] = [cueTable(arena, a, frames?.[0], pose), cueTable(arena, b, frames?.[1])];
  const [partners, unused] = [arena.floats(ROWS * NODES), arena.floats(ROWS * NODES)];
  matching.exchange([first, second], [partners, unused]);
  const [matchedA, matchedB] = [a.matched, b.matched];
  const cues = frames ? CUES : CUES.slice(0, 2);
  let product = 1;
  for (const { rows, noise } of cues) {
    // Σᵢⱼ planᵢⱼ (firstᵢ − secondⱼ)², multiplied out.
    let difference = 0;
    for (const row of rows) {
      for (let node = 0, at = row * NODES; node < NODES; node++, at++) {
        difference +=
          first[at] * (matchedA[node] * first[at] - 2 * partners[at]) + matchedB[node] * second[at] ** 2;
      }
    }
    product *= difference + noise;
  }
  return product ** (1 / cues.length);
}

/** [row][node], as the cues read after the pose. */
function cueTable(
  arena: Arena,
  { nodes: { features }, midway }: MovingNodes,
  frame?: Upright,
  pose?: Pose,
): Float32Array {
  const sign = pose?.turnedOver ? -1 : 1;
  const table = arena.floats(ROWS * NODES);
  for (let node = 0; node < NODES; node++) {
    const normal = FEATURE_COUNT * node + Feature.normal, tilt = FEATURE_COUNT * node + Feature.tilt; // prettier-ignore
    const own: Vec3 = [
      features[normal] - features[tilt],
      features[normal + 1] - features[tilt + 1],
      features[normal + 2] - features[tilt + 2],
    ];
    const facing = pose ? rotate(pose.rotation, own) : own;
    for (let axis = 0; axis < 3; axis++) {
      table[axis * NODES + node] = midway[node * WIDTH + axis];
      table[(3 + axis) * NODES + node] = sign * facing[axis];
    }
    table[6 * NODES + node] = frame ? sign * frame.heights[node] : 0;
    table[7 * NODES + node] = frame ? frame.slopes[node] : 0;
  }
  return table;
}
