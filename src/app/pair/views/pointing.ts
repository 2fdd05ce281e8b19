import type { ComponentProps } from 'react';
import type { Viewport } from '../../scene/viewport.tsx';
import { choosePartner, clearSelection, expectClick, hover, select, useExploring } from '../exploring.ts';
import { usePair } from '../store.ts';
import { matchPoint } from './matches.ts';
import type { Marked } from './sheet.ts';

export type Pointing = Pick<ComponentProps<typeof Viewport>, 'onHover' | 'onPick' | 'onDrag' | 'onDrop'>;

/** What the pointer does in a view while the matches are explored. */
export function pointing({ name, side: { surface }, sheet }: Marked): Pointing {
  return {
    onHover(pointed) {
      useExploring.setState({ litMatch: pointed?.markId ?? null });
      const point = pointed?.point ? sheet.source(pointed.point) : null;
      if (point) expectClick(name, point);
      hover(name, point);
    },
    onPick({ point, markId, shift }) {
      const { result } = usePair.getState();
      const { selection, choosingPartner } = useExploring.getState();
      if (!result) return;
      const picked =
        markId === null ? point && sheet.source(point) : matchPoint(result.comparison, markId, name, surface);
      useExploring.setState({ litMatch: null });
      if (!picked) clearSelection();
      else if ((shift || choosingPartner) && selection && selection.side !== name)
        choosePartner(selection, picked);
      else select(name, picked);
    },
  };
}
