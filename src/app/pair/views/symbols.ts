import type { Mark } from '../../scene/marks.ts';
import type { Counterpart } from '../landmarks/review.ts';
import type { SideName } from '../sides.ts';

export type Style = Pick<Mark, 'symbol' | 'colour' | 'size' | 'meaning'>;

/** Shared by the views and by the keys in the panel. */
export const styles = {
  chosen: { symbol: 'dot', colour: '#ffffff', size: 5.5, meaning: 'Chosen point' },
  best: { symbol: 'ring', colour: '#ffffff', size: 7, meaning: 'Most similar neighbourhood' },
  mapped: { symbol: 'diamond', colour: '#ff7ab8', size: 6, meaning: 'Mapped point' },
  partner: { symbol: 'square', colour: '#ff9a3d', size: 5, meaning: 'Chosen partner' },
  echo: { symbol: 'cross', colour: '#ffffff', size: 7 },
  repair: { symbol: 'ring', colour: '#ff9a3d', size: 6 },
} satisfies Record<string, Style>;

const landmarksIn = (colour: string, owner: string): Record<'own' | 'carried', Style> => ({
  own: { symbol: 'dot', colour, size: 5, meaning: `Landmark of ${owner}` },
  carried: { symbol: 'diamond', colour, size: 5.5, meaning: `Carried from ${owner}` },
});

/** By the side that a landmark belongs to. */
export const landmarkStyles = { a: landmarksIn('#ffa733', 'A'), b: landmarksIn('#3d9fee', 'B') };

const absent: Style = { symbol: 'ring', colour: '#a9b0b8', size: 4.5 };

/** How a landmark of one side looks on the other. */
export function counterpartStyle(owner: SideName, status: Counterpart['status']): Style {
  if (status === 'checked')
    return { symbol: 'square', colour: '#3fbf7f', size: 4.5, meaning: 'Carried and checked' };
  if (status === 'uncertain')
    return { ...landmarkStyles[owner].carried, colour: absent.colour, meaning: 'Carried, but may be lost' };
  return status === 'carried' ? landmarkStyles[owner].carried : absent;
}

/** A landmark that the other surface lacks is grey on its own. */
export function ownStyle(owner: SideName, status: Counterpart['status']): Style {
  const { own } = landmarkStyles[owner];
  return status === 'no-counterpart'
    ? { ...own, colour: absent.colour, meaning: 'Landmark without a counterpart' }
    : own;
}
