import { memoize } from '../../../numeric/memo.ts';
import { principalAxes } from '../../../numeric/principal-axes.ts';
import { leastBy } from '../../../numeric/arrays.ts';
import { applyMatrix4, rotate } from '../../../numeric/rigid.ts';
import { cross, norm, normalize, scale, subtract, vec3At, type Vec3 } from '../../../numeric/vec3.ts';
import type { Comparison } from '../../../pair/compare.ts';
import type { Surface } from '../../../surface/surface.ts';
import { allInFrame, faceOnFrame, frameAround, meanNormal, type Frame } from '../../scene/frame.ts';
import { bySide, opposite, sideNames, type SideName } from '../sides.ts';
import type { Side } from '../store.ts';

/** A surface whose mean normal is this near to +z was posed by someone, and keeps its file's idea of up. */
const POSED_COSINE = 0.9;
/** With a shorter mean normal, a surface has no face to look at. Crowns have 0.25 or more. */
const LEAST_FACING = 0.15;

type Axes = [right: Vec3, up: Vec3, towards: Vec3];

const upright = memoize((surface: Surface): Axes => {
  const normal = meanNormal(surface.mesh);
  if (norm(normal) < LEAST_FACING) return standing(surface);
  const { rotation } = faceOnFrame(surface.mesh, normal);
  const towards = vec3At(rotation, 2);
  const right = towards[2] > POSED_COSINE ? normalize(cross([0, 1, 0], towards)) : vec3At(rotation, 0);
  return [right, cross(towards, right), towards];
});

/** A whole bone stands on its long axis and shows its broad side. Each axis points as the nearest of its file does. */
function standing({ points, areas }: Surface): Axes {
  const spokes = Array.from(areas, (_, vertex) => vec3At(points, vertex));
  const [up, , towards] = principalAxes(spokes, areas).map((axis) =>
    scale(axis, Math.sign(leastBy(axis, (part) => -Math.abs(part)))),
  );
  return [cross(up, towards), up, towards];
}

function ownFrame(surface: Surface, quarterTurns: number): Frame {
  let [right, up] = upright(surface);
  for (let turn = 0; turn < quarterTurns; turn++) [right, up] = [up, scale(right, -1)];
  return frameAround(surface.mesh.positions, [...right, ...up, ...upright(surface)[2]]);
}

/** The frame that shows the other surface as `frame` shows its own: a mirror image as in a mirror. */
function carriedFrame(frame: Frame, from: SideName, { pose, mirrored }: Comparison): Frame {
  const rows = [0, 4, 8].map((start) => pose.slice(start, start + 3) as Vec3);
  const factor = norm(rows[0]);
  const linear = from === 'a' ? rows.flat() : [0, 1, 2].flatMap((column) => rows.map((row) => row[column]));
  const [right, up, towards] = [0, 1, 2].map((axis) =>
    normalize(rotate(linear, vec3At(frame.rotation, axis))),
  );
  const rotation = [...scale(right, mirrored ? -1 : 1), ...up, ...towards];
  if (from === 'a')
    return { rotation, centre: applyMatrix4(pose, frame.centre), radius: frame.radius * factor };
  const centre = scale(rotate(linear, subtract(frame.centre, [pose[3], pose[7], pose[11]])), factor ** -2);
  return { rotation, centre, radius: frame.radius / factor };
}

/** Once the pose is known, both are seen from the same side. A fragment lies where it belongs in the whole's view. */
export function viewFrames(
  { a, b }: Record<SideName, Side | null>,
  comparison: Comparison | undefined,
  quarterTurns: number,
): Record<SideName, Frame | null> {
  if (!a || !b || !comparison)
    return { a: a && ownFrame(a.surface, quarterTurns), b: b && ownFrame(b.surface, quarterTurns) };
  const leader = opposite[comparison.partial ?? 'b'];
  const frame = ownFrame({ a, b }[leader].surface, quarterTurns);
  const carried = carriedFrame(frame, leader, comparison);
  const other = comparison.partial ? carried : frameAround(b.surface.mesh.positions, carried.rotation);
  return bySide((side) => (side === leader ? frame : other));
}

/** Half the width and height that hold both surfaces, as they are first seen. */
export function extentOf(
  sides: Record<SideName, Side | null>,
  frames: Record<SideName, Frame | null>,
): [number, number] {
  const extent: [number, number] = [0, 0];
  for (const name of sideNames) {
    const [side, frame] = [sides[name], frames[name]];
    if (!side || !frame) continue;
    allInFrame(frame, side.surface.mesh.positions).forEach((value, k) => {
      // Depth becomes width when the view is turned.
      const axis = k % 3 === 1 ? 1 : 0;
      extent[axis] = Math.max(extent[axis], Math.abs(value));
    });
  }
  return extent;
}
