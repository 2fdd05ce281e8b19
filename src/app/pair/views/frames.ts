import { memoize } from '../../../numeric/memo.ts';
import { rotate } from '../../../numeric/rigid.ts';
import { normalize, scale, vec3At } from '../../../numeric/vec3.ts';
import type { Result } from '../../../workers/pair/computing.ts';
import { faceOnFrame, frameAround, type Frame } from '../../scene/frame.ts';
import type { SideName } from '../sides.ts';
import type { Side } from '../store.ts';

const faceOn = memoize(faceOnFrame);

/** A is seen face-on. Once the pose is known, B is seen from the same side: a mirror image as in a mirror. */
export function viewFrames(
  { a, b }: Record<SideName, Side | null>,
  result: Result | null,
): Record<SideName, Frame | null> {
  if (!a || !b || !result) return { a: a && faceOn(a.surface.mesh), b: b && faceOn(b.surface.mesh) };
  const { pose, mirrored } = result.comparison;
  const frame = faceOn(a.surface.mesh);
  const linear = [0, 4, 8].flatMap((row) => pose.slice(row, row + 3));
  const [right, up, towards] = [0, 1, 2].map((axis) =>
    normalize(rotate(linear, vec3At(frame.rotation, axis))),
  );
  return {
    a: frame,
    b: frameAround(b.surface.mesh.positions, [...scale(right, mirrored ? -1 : 1), ...up, ...towards]),
  };
}
