import { useState } from 'react';
import { distance, type Vec3 } from '../../numeric/vec3.ts';
import type { Shape } from './layer.ts';
import { lengthInWords } from './lengths.ts';
import type { Mark } from './marks.ts';
import type { PointerHandlers } from './pointer.ts';

interface Ruler {
  /** The view's own, under the ruler's. */
  marks: Mark[];
  /** In place of the view's own. */
  handlers: PointerHandlers;
  /** The length, or what to do next. */
  reading: string;
}

const END = { symbol: 'cross', colour: '#ffe14d', size: 6, persistent: true } as const;

/**
 * Measures the straight line between two points of a shape, whose unit is `unitLength` long in its file. Without that
 * it is put away. A click on a mark measures from the mark itself.
 */
export function useRuler(
  shape: Shape | undefined,
  marks: Mark[],
  unitLength: number | undefined,
  unit: string | null,
): Ruler | null {
  const [placed, setPlaced] = useState<{ shape?: Shape; ends: Vec3[] }>({ ends: [] });
  if (placed.ends.length > 0 && (!unitLength || placed.shape !== shape)) setPlaced({ ends: [] });
  if (!unitLength) return null;
  const { ends } = placed;
  const place = (next: Vec3[]): void => setPlaced({ shape, ends: next });
  const length = ends.length === 2 ? lengthInWords(unitLength * distance(ends[0], ends[1]), unit) : undefined;
  // The ends have the ids −1 and −2, which no view gives its own marks.
  const own: Mark[] = ends.map((position, k) => ({ ...END, position, id: -1 - k }));
  if (length) Object.assign(own[1], { lineTo: own[0], label: length });
  return {
    marks: [...marks, ...own],
    reading: length ?? (ends.length === 0 ? 'Click two points to measure' : 'Click the other end'),
    handlers: {
      onPick({ position, markId }) {
        const end = marks.find(({ id }) => id === markId)?.position ?? position;
        place(!end ? [] : ends.length === 1 ? [ends[0], end] : [end]);
      },
      onDrag: (markId, _point, _first, position) => markId < 0 && place(ends.with(-1 - markId, position)),
    },
  };
}
