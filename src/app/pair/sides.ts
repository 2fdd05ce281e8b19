import type { SideName } from '../../exports/pair/pair.ts';

export type { SideName };

export const sideNames = ['a', 'b'] as const;
export const opposite = { a: 'b', b: 'a' } as const;
export const letter = { a: 'A', b: 'B' } as const;

export const bySide = <Value>(make: (side: SideName) => Value): Record<SideName, Value> => ({
  a: make('a'),
  b: make('b'),
});
