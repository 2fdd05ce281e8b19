import type { Landmark, SurfacePoint } from '../../../mesh/mesh.ts';
import { memoize } from '../../../numeric/memo.ts';
import { vec3At, type Vec3 } from '../../../numeric/vec3.ts';
import { inFrame, type Frame } from '../../scene/frame.ts';
import type { Mark } from '../../scene/marks.ts';
import { nearestPoint } from '../../scene/projection.ts';
import { shownSelection, type Exploring } from '../exploring.ts';
import type { LandmarkState } from '../landmarks/store.ts';
import { opposite, type SideName } from '../sides.ts';
import type { PairState, Side } from '../store.ts';
import { matchColour, matchPoint } from './matches.ts';
import type { Sheet } from './sheet.ts';
import { landmarkStyles, styles } from './symbols.ts';

/** The view that gets the marks. */
export interface Marked {
  name: SideName;
  side: Side;
  frame: Frame;
  sheet: Sheet;
  /** The sheet of the surface itself. It is `sheet` in the upper view, which alone has room for every label. */
  upper: Sheet;
}

/** Of more landmarks than this, only the one that is pointed at is named. */
const MOST_LABELS = 60;
const LIT_SIZE = 7;

/** The marks of one view, from the bottom up. */
export function viewMarks(
  view: Marked,
  pair: PairState,
  exploring: Exploring,
  landmarks: LandmarkState,
): Mark[] {
  const { echo, litMatch, litLandmark, panel, repairsShown } = exploring;
  const echoed = echo?.side === view.name && litMatch === null && litLandmark === null;
  return [
    ...(echoed ? markAt(view, echo.point, styles.echo) : []),
    ...(panel === 'landmarks'
      ? landmarkMarks(view, landmarks, exploring)
      : [...matchMarks(view, pair, exploring), ...selectionMarks(view, exploring)]),
    ...(repairsShown === view.name ? repairMarks(view) : []),
  ];
}

function markAt({ sheet }: Marked, point: SurfacePoint, style: Omit<Mark, 'position'>): Mark[] {
  const position = sheet.place(point);
  return position ? [{ position, persistent: true, ...style }] : [];
}

function matchMarks(view: Marked, { result, sides: { a } }: PairState, exploring: Exploring): Mark[] {
  if (!result || !a) return [];
  const { comparison } = result;
  const { paint, selection, shown, litMatch } = exploring;
  const mark = (rank: number, style: Partial<Mark>): Mark[] =>
    markAt(view, matchPoint(comparison, rank, view.name, view.side.surface), {
      symbol: 'dot',
      size: view.sheet.flat ? 3 : 4,
      colour: matchColour(comparison, rank, a.surface),
      id: rank,
      ...style,
    });
  const ranks = [...comparison.correspondences.keys()].slice(shown.first, shown.first + shown.count);
  return [
    ...(paint === 'plain' && !selection ? ranks.flatMap((rank) => mark(rank, { persistent: false })) : []),
    ...(litMatch === null ? [] : mark(litMatch, { size: LIT_SIZE, label: `Match ${litMatch + 1}` })),
  ];
}

function selectionMarks(view: Marked, exploring: Exploring): Mark[] {
  const selection = shownSelection(exploring);
  if (!selection) return [];
  const mark = (point: SurfacePoint, style: keyof typeof styles, label: string): Mark[] =>
    markAt(view, point, { ...styles[style], label: view.sheet === view.upper ? label : undefined });
  if (selection.side === view.name) return mark(selection.point, 'chosen', 'Chosen point');
  return [
    ...(selection.partner ? mark(selection.partner.point, 'partner', 'Chosen partner') : []),
    ...mark(selection.best, 'best', 'Most similar neighbourhood'),
    ...mark(selection.mapped, 'mapped', 'Mapped point'),
  ];
}

function landmarkMarks(
  view: Marked,
  { sets, carried }: LandmarkState,
  { litLandmark, landmarksNamed }: Exploring,
): Mark[] {
  const { name, sheet, upper } = view;
  const own = sets[name].points;
  const marks = (owner: SideName, landmarks: Landmark[], named: boolean): Mark[] =>
    landmarks.flatMap(({ label, position }, index) => {
      const place = position && placeOf(view, position);
      if (!place) return [];
      const lit = litLandmark?.side === owner && litLandmark.index === index;
      const style = landmarkStyles[owner][owner === name ? 'own' : 'carried'];
      return {
        ...style,
        position: place,
        size: lit ? style.size + 2.5 : style.size - (sheet === upper ? 0 : 1),
        persistent: true,
        id: owner === name ? index : undefined,
        label: lit || (named && sheet === upper && landmarks.length <= MOST_LABELS) ? label : undefined,
      };
    });
  return [
    ...marks(opposite[name], carried[opposite[name]], landmarksNamed && own.length === 0),
    ...marks(name, own, landmarksNamed),
  ];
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

function repairMarks({ side, frame, sheet, upper }: Marked): Mark[] {
  if (sheet !== upper) return [];
  return side.surface.repairs.flatMap(({ places }) =>
    Array.from({ length: places.length / 3 }, (_, k) => ({
      ...styles.repair,
      position: inFrame(frame, vec3At(places, k)),
      persistent: true,
    })),
  );
}
