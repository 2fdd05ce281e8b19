import type { SurfacePoint } from '../../../mesh/mesh.ts';
import { memoize } from '../../../numeric/memo.ts';
import type { Vec3 } from '../../../numeric/vec3.ts';
import { joinedAlongCurves } from '../../scene/curves.ts';
import { inFrame } from '../../scene/frame.ts';
import type { Mark } from '../../scene/marks.ts';
import { nearestPoint } from '../../scene/projection.ts';
import type { Exploring } from '../exploring.ts';
import { counterpartOf } from '../landmarks/review.ts';
import { isSame, type Listed, type LandmarkState } from '../landmarks/store.ts';
import { opposite, sideNames, type SideName } from '../sides.ts';
import type { Marked, Sheet } from './sheet.ts';
import { counterpartStyle, ownStyle } from './symbols.ts';

/** Of more landmarks than this, only those that are pointed at or chosen are named. */
const MOST_LABELS = 60;

const markIdOf = ({ side, index }: Listed): number => 2 * index + sideNames.indexOf(side);

export const landmarkOfMark = (markId: number): Listed => ({
  side: sideNames[markId % 2],
  index: markId >> 1,
});

/** A view's own landmarks, over those that were carried to it. */
export function landmarkMarks(
  view: Marked,
  state: LandmarkState,
  { litLandmark, landmarksNamed }: Exploring,
): Mark[] {
  const { name, sheet, upper } = view;
  const marks = (side: SideName, named: boolean): Mark[] => {
    const { points } = state.sets[side];
    const made = points.map(({ label, position: own }, index): Mark | null => {
      const { position: carried, status } = counterpartOf(state, { side, index });
      const [position, style] =
        side === name ? [own, ownStyle(side, status)] : [carried, counterpartStyle(side, status)];
      const place = position && placeOf(view, position);
      if (!place) return null;
      const [lit, chosen] = [litLandmark, state.chosen].map((id) => isSame(id, side, index));
      return {
        ...style,
        position: place,
        size: lit ? style.size + 2 : style.size - (sheet === upper && points.length <= MOST_LABELS ? 0 : 1),
        persistent: true,
        chosen,
        id: markIdOf({ side, index }),
        label:
          lit || chosen || (named && sheet === upper && points.length <= MOST_LABELS) ? label : undefined,
      };
    });
    return joinedAlongCurves(points, made);
  };
  // While one is under review, the other names would only be in the way.
  const named = landmarksNamed && !state.chosen;
  return [...marks(opposite[name], named && state.sets[name].points.length === 0), ...marks(name, named)];
}

const nearestOn = memoize<Sheet, WeakMap<Vec3, SurfacePoint | null>>(() => new WeakMap());

/** A landmark shows where it is, even off its surface. In a lower view it shows at the surface's nearest point. */
function placeOf({ frame, sheet, upper }: Marked, position: Vec3): Vec3 | null {
  if (sheet === upper) return inFrame(frame, position);
  const known = nearestOn(upper);
  const point = known.get(position) ?? nearestPoint(upper.shape, inFrame(frame, position));
  known.set(position, point);
  return point && sheet.place(point);
}
