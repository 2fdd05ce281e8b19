import type { ReactNode } from 'react';
import type { Marker } from '../../exports/collection/markers.ts';

/** A group's symbol, the same as in the exported plots. */
export function MarkerIcon({ marker }: { marker: Marker }): ReactNode {
  return (
    <svg className="marker" viewBox="-7 -7 14 14" aria-hidden>
      <MarkerPath marker={marker} />
    </svg>
  );
}

export function MarkerPath({
  marker: { colour, path, filled },
  transform,
}: {
  marker: Marker;
  transform?: string;
}): ReactNode {
  return (
    <path
      transform={transform}
      d={path}
      fill={filled ? colour : 'var(--panel)'}
      stroke={filled ? 'var(--panel)' : colour}
      strokeWidth={filled ? 0.6 : 1.4}
    />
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
