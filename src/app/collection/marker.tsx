import type { ReactNode } from 'react';
import type { Marker } from '../../exports/collection/markers.ts';

/** A group's symbol, the same as in the exported plots. */
export function MarkerIcon({ marker: { colour, path, filled } }: { marker: Marker }): ReactNode {
  return (
    <svg className="marker" viewBox="-7 -7 14 14" aria-hidden>
      <path
        d={path}
        fill={filled ? colour : 'var(--panel)'}
        stroke={filled ? 'var(--panel)' : colour}
        strokeWidth={filled ? 0.6 : 1.4}
      />
    </svg>
  );
}

/** A or B, as in the Pair view. */
export function PickBadge({ place }: { place: number }): ReactNode {
  return (
    <span className={`badge ${'ab'[place]}`} aria-hidden>
      {'AB'[place]}
    </span>
  );
}
