import type { ReactNode } from 'react';
import { memoize } from '../../numeric/memo.ts';

export interface ColourKey {
  title: string;
  /** A CSS colour for each share from 0 to 1. */
  ramp(share: number): string;
  low: string;
  high: string;
}

const STOPS = 32;

const stopsOf = memoize((ramp: ColourKey['ramp']) =>
  Array.from({ length: STOPS + 1 }, (_, stop) => ramp(stop / STOPS)).join(),
);

export function Legend({ title, ramp, low, high }: ColourKey): ReactNode {
  return (
    <div className="legend" role="img" aria-label={`${title}: from ${low} to ${high}`}>
      {title}
      <div className="ramp" style={{ background: `linear-gradient(to right, ${stopsOf(ramp)})` }} />
      <div className="row">
        <span>{low}</span>
        <span>{high}</span>
      </div>
    </div>
  );
}
