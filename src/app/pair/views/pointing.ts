import { positionOf, type SurfacePoint } from '../../../mesh/mesh.ts';
import type { Pointed } from '../../scene/viewport.tsx';
import { clearSelection, hover, choosePartner, select, useExploring } from '../exploring.ts';
import { addLandmark, changeLandmark, useLandmarks } from '../landmarks/store.ts';
import type { SideName } from '../sides.ts';
import { usePair, type Side } from '../store.ts';
import { matchPoint } from './matches.ts';
import type { Sheet } from './sheet.ts';

interface Pointing {
  onHover(pointed: Pointed | null): void;
  onPick(pointed: Pointed): void;
  onDrag?(markId: number, point: SurfacePoint, first: boolean): void;
}

/** What the pointer does in a view: explore the matches, or edit the landmarks. */
export function pointing(name: SideName, { surface }: Side, sheet: Sheet, editing: boolean): Pointing {
  const onHover = (pointed: Pointed | null): void => {
    const index = pointed?.markId ?? null;
    useExploring.setState(
      editing ? { litLandmark: index === null ? null : { side: name, index } } : { litMatch: index },
    );
    hover(name, pointed?.point ? sheet.source(pointed.point) : null);
  };
  if (!editing) {
    return {
      onHover,
      onPick({ point, markId, shift }) {
        const { result } = usePair.getState();
        const { selection, choosingPartner } = useExploring.getState();
        if (!result) return;
        const picked =
          markId === null
            ? point && sheet.source(point)
            : matchPoint(result.comparison, markId, name, surface);
        useExploring.setState({ litMatch: null });
        if (!picked) clearSelection();
        else if ((shift || choosingPartner) && selection && selection.side !== name)
          choosePartner(selection, picked);
        else select(name, picked);
      },
    };
  }
  const moveTo = (index: number, point: SurfacePoint, amend: boolean): void =>
    changeLandmark(name, index, { position: positionOf(surface.mesh, sheet.source(point)) }, amend);
  return {
    onHover,
    onPick({ point, markId }) {
      const { moving } = useLandmarks.getState();
      if (!point) return;
      if (moving?.side === name) moveTo(moving.index, point, false);
      else if (markId === null) addLandmark(name, positionOf(surface.mesh, sheet.source(point)));
    },
    onDrag: (index, point, first) => moveTo(index, point, !first),
  };
}
