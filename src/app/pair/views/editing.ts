import { positionOf, type SurfacePoint } from '../../../mesh/mesh.ts';
import { leastBy } from '../../../numeric/arrays.ts';
import { distance, type Vec3 } from '../../../numeric/vec3.ts';
import { inFile } from '../../scene/frame.ts';
import { LAST_STEP } from '../../document/store.ts';
import { hover, useExploring } from '../exploring.ts';
import { counterpartOf, place, snapToScan } from '../landmarks/review.ts';
import { addLandmark, pointsOf, landmarksNow, mark, type Listed } from '../landmarks/store.ts';
import { letter, opposite, type SideName } from '../sides.ts';
import { dismiss, tell } from '../store.ts';
import { landmarkOfMark } from './landmark-marks.ts';
import type { Pointing } from './pointing.ts';
import type { Marked } from './sheet.ts';

/** What the pointer does in a view while landmarks are edited. */
export function editing({ name, side, frame, sheet, upper }: Marked): Pointing {
  const positionAt = (point: SurfacePoint, seen: Vec3 | null): Vec3 =>
    seen && sheet === upper ? inFile(frame, seen) : positionOf(side.surface.mesh, sheet.source(point));
  return {
    onHover(pointed) {
      const markId = pointed?.markId ?? null;
      useExploring.setState({ litLandmark: markId === null ? null : landmarkOfMark(markId) });
      hover(name, pointed?.point ? sheet.source(pointed.point) : null);
    },
    onPick({ point, position, markId }) {
      const { moving, chosen } = landmarksNow();
      dismiss(LAST_STEP);
      // The right place is often beside another mark, so a chosen landmark takes any click on the other surface.
      const waiting = moving?.side === name ? moving : chosen?.side === opposite[name] ? chosen : null;
      if (point && waiting) put(waiting, name, positionAt(point, position));
      else if (markId !== null) mark('chosen', landmarkOfMark(markId));
      else if (chosen) mark('chosen', null);
      else if (point) addOrAsk(name, positionAt(point, position));
    },
    onDrag(markId, point, first, position) {
      const id = landmarkOfMark(markId);
      place(id, name, positionAt(point, position), !first);
      if (first) mark('chosen', id.side === name ? null : id);
    },
    onDrop: (markId) => snapToScan(landmarkOfMark(markId), name),
  };
}

function put(id: Listed, on: SideName, position: Vec3): void {
  place(id, on, position);
  snapToScan(id, on);
}

/** On a surface that has only carried landmarks, a click more likely means one of those than a new one. */
function addOrAsk(name: SideName, position: Vec3): void {
  const state = landmarksNow();
  const add = (): void => {
    addLandmark(name, position);
    snapToScan({ side: name, index: pointsOf(name).length - 1 }, name);
  };
  const candidates = pointsOf(opposite[name]).flatMap(({ label }, index) => {
    const id = { side: opposite[name], index };
    const at = counterpartOf(state, id).position;
    return at ? { id, label, gap: distance(at, position) } : [];
  });
  if (pointsOf(name).length > 0 || candidates.length === 0) return add();
  const { id, label } = leastBy(candidates, ({ gap }) => gap);
  tell({
    tone: 'info',
    topic: LAST_STEP,
    text: `What belongs at this place on ${letter[name]}? To put another landmark there, choose it first and then click.`,
    actions: [
      { label: `Move ${label} here`, apply: () => put(id, name, position) },
      { label: 'Add a new landmark', apply: add },
    ],
  });
}
