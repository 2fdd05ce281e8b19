import type { Mesh } from '../../../mesh/mesh.ts';
import { memoize } from '../../../numeric/memo.ts';
import { rotate } from '../../../numeric/rigid.ts';
import { cross, normalize, scale, vec3At, type Vec3 } from '../../../numeric/vec3.ts';
import type { Result } from '../../../workers/pair/computing.ts';
import { faceOnFrame, frameAround, type Frame } from '../../scene/frame.ts';
import type { SideName } from '../sides.ts';
import type { Side } from '../store.ts';

/** A surface whose mean normal is this near to +z was posed by someone, and keeps its file's idea of up. */
const POSED_COSINE = 0.9;

const upright = memoize((mesh: Mesh): [right: Vec3, up: Vec3, towards: Vec3] => {
  const { rotation } = faceOnFrame(mesh);
  const towards = vec3At(rotation, 2);
  const right = towards[2] > POSED_COSINE ? normalize(cross([0, 1, 0], towards)) : vec3At(rotation, 0);
  return [right, cross(towards, right), towards];
});

function faceOn({ surface: { mesh } }: Side, quarterTurns: number): Frame {
  let [right, up] = upright(mesh);
  for (let turn = 0; turn < quarterTurns; turn++) [right, up] = [up, scale(right, -1)];
  return frameAround(mesh.positions, [...right, ...up, ...upright(mesh)[2]]);
}

/** A is seen face-on. Once the pose is known, B is seen from the same side: a mirror image as in a mirror. */
export function viewFrames(
  { a, b }: Record<SideName, Side | null>,
  result: Result | null,
  quarterTurns: number,
): Record<SideName, Frame | null> {
  if (!a || !b || !result) return { a: a && faceOn(a, quarterTurns), b: b && faceOn(b, quarterTurns) };
  const { pose, mirrored } = result.comparison;
  const frame = faceOn(a, quarterTurns);
  const linear = [0, 4, 8].flatMap((row) => pose.slice(row, row + 3));
  const [right, up, towards] = [0, 1, 2].map((axis) =>
    normalize(rotate(linear, vec3At(frame.rotation, axis))),
  );
  return {
    a: frame,
    b: frameAround(b.surface.mesh.positions, [...scale(right, mirrored ? -1 : 1), ...up, ...towards]),
  };
}
