import { curvesOf } from '../../formats/markups.ts';
import type { Landmark } from '../../mesh/mesh.ts';
import type { Mark } from './marks.ts';

/** The marks of some landmarks, one each or null, joined along the landmarks' curves. A missing point leaves a gap. */
export function joinedAlongCurves(landmarks: Landmark[], marks: (Mark | null)[]): Mark[] {
  const joined = marks.map((mark) => mark && { ...mark });
  for (const { type, points } of curvesOf(landmarks)) {
    points.forEach((index, k) => {
      const next = points.at(type === 'ClosedCurve' ? (k + 1) % points.length : k + 1);
      const [from, to] = [joined[index], next === undefined ? null : joined[next]];
      if (from && to) from.lineTo = to;
    });
  }
  return joined.filter((mark) => mark !== null);
}
