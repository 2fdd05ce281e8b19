import type { Mark } from '../../scene/marks.ts';

export type Style = Pick<Mark, 'symbol' | 'colour' | 'size'>;

/** Shared by the views and by the keys in the panel. */
export const styles = {
  chosen: { symbol: 'dot', colour: '#ffffff', size: 5.5 },
  best: { symbol: 'ring', colour: '#ffffff', size: 7 },
  mapped: { symbol: 'diamond', colour: '#ff7ab8', size: 6 },
  partner: { symbol: 'square', colour: '#ff9a3d', size: 5 },
  echo: { symbol: 'cross', colour: '#ffffff', size: 7 },
  repair: { symbol: 'ring', colour: '#ff9a3d', size: 6 },
} satisfies Record<string, Style>;

const landmarksIn = (colour: string): Record<'own' | 'carried', Style> => ({
  own: { symbol: 'dot', colour, size: 5 },
  carried: { symbol: 'diamond', colour, size: 5.5 },
});

/** By the side that a landmark belongs to. */
export const landmarkStyles = { a: landmarksIn('#ffa733'), b: landmarksIn('#3d9fee') };
