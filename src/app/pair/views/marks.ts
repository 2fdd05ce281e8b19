import { isDisk } from '../../../disk/chart.ts';
import type { SurfacePoint } from '../../../mesh/mesh.ts';
import { vec3At } from '../../../numeric/vec3.ts';
import { inFrame } from '../../scene/frame.ts';
import type { Mark } from '../../scene/marks.ts';
import { shownSelection, type Exploring } from '../exploring.ts';
import type { LandmarkState } from '../landmarks/store.ts';
import type { PairState } from '../store.ts';
import { landmarkMarks } from './landmark-marks.ts';
import { matchColour, matchPoint } from './matches.ts';
import type { Marked } from './sheet.ts';
import { styles, type Style } from './symbols.ts';

type ShownPair = Pick<PairState, 'sides' | 'result'>;

const LIT_SIZE = 7;

/** The marks of one view, from the bottom up. */
export function viewMarks(
  view: Marked,
  pair: ShownPair,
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

function matchMarks(view: Marked, { result, sides: { a } }: ShownPair, exploring: Exploring): Mark[] {
  if (!result?.transported || !a || !isDisk(a.surface)) return [];
  const diskOfA = a.surface;
  const { comparison } = result;
  const { paint, selection, shown, litMatch } = exploring;
  const mark = (rank: number, style: Partial<Mark>): Mark[] =>
    markAt(view, matchPoint(comparison, rank, view.name, view.side.surface), {
      symbol: 'dot',
      size: view.sheet.flat ? 3 : 4,
      colour: matchColour(comparison, rank, diskOfA),
      id: rank,
      meaning: 'Matched points share a colour',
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
  const mark = (point: SurfacePoint, style: Style): Mark[] =>
    markAt(view, point, { ...style, label: view.sheet === view.upper ? style.meaning : undefined });
  if (selection.side === view.name) return mark(selection.point, styles.chosen);
  return [
    ...(selection.partner ? mark(selection.partner.point, styles.partner) : []),
    ...mark(selection.best.point, styles.best),
    ...(selection.mapped ? mark(selection.mapped, styles.mapped) : []),
  ];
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
