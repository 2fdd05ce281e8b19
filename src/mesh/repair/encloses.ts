import { argMax, sum } from '../../numeric/arrays.ts';
import { vec3At, type Vec3 } from '../../numeric/vec3.ts';
import type { Mesh } from '../mesh.ts';

/** Besides its six extremes, so many points of a piece are tried. */
const SPREAD = 12;
/** Winding numbers. A point in the mouth of an open shaft has a half, and one under a crown up to three quarters. */
const INSIDE = { each: 0.3, mean: 0.8 };

/** Whether the faces `outer` lie all round the faces `inner`, but for small openings. `signs` wind them alike. */
export function encloses(mesh: Mesh, signs: Int8Array, outer: Int32Array, inner: Int32Array): boolean {
  const corners = inner.map((face) => mesh.faces[3 * face]);
  const extremes = [0, 1, 2].flatMap((axis) =>
    [1, -1].map((sign) =>
      argMax(Float64Array.from(corners, (vertex) => sign * mesh.positions[3 * vertex + axis])),
    ),
  );
  const spread = Array.from({ length: SPREAD }, (_, k) => Math.floor(((k + 0.5) * corners.length) / SPREAD));
  const windings: number[] = [];
  for (const k of [...spread, ...extremes]) {
    const winding = Math.abs(windingNumber(mesh, signs, outer, vec3At(mesh.positions, corners[k])));
    if (winding < INSIDE.each) return false;
    windings.push(winding);
  }
  return sum(windings.slice(0, SPREAD)) / SPREAD > INSIDE.mean;
}

/** The share of all directions from a point in which the faces lie, by Van Oosterom and Strackee's solid angle. */
function windingNumber(
  { positions: p, faces }: Mesh,
  signs: Int8Array,
  some: Int32Array,
  [x, y, z]: Vec3,
): number {
  let total = 0;
  for (let k = 0; k < some.length; k++) {
    const a = 3 * faces[3 * some[k]], b = 3 * faces[3 * some[k] + 1], c = 3 * faces[3 * some[k] + 2]; // prettier-ignore
    const ax = p[a] - x, ay = p[a + 1] - y, az = p[a + 2] - z, toA = Math.sqrt(ax * ax + ay * ay + az * az); // prettier-ignore
    const bx = p[b] - x, by = p[b + 1] - y, bz = p[b + 2] - z, toB = Math.sqrt(bx * bx + by * by + bz * bz); // prettier-ignore
    const cx = p[c] - x, cy = p[c + 1] - y, cz = p[c + 2] - z, toC = Math.sqrt(cx * cx + cy * cy + cz * cz); // prettier-ignore
    const volume = ax * (by * cz - bz * cy) + ay * (bz * cx - bx * cz) + az * (bx * cy - by * cx);
    const ab = ax * bx + ay * by + az * bz, bc = bx * cx + by * cy + bz * cz, ca = cx * ax + cy * ay + cz * az; // prettier-ignore
    total += signs[some[k]] * Math.atan2(volume, toA * toB * toC + ab * toC + bc * toA + ca * toB);
  }
  return total / (2 * Math.PI);
}
