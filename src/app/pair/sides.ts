import type { SideName } from '../../pair/side.ts';
import { specimenName } from '../../formats/file-name.ts';

export type { SideName };

export const sideNames = ['a', 'b'] as const;
export const opposite = { a: 'b', b: 'a' } as const;
export const letter = { a: 'A', b: 'B' } as const;

export const bySide = <Value>(make: (side: SideName) => Value): Record<SideName, Value> => ({
  a: make('a'),
  b: make('b'),
});

/** The accessible names of the four views. */
export const viewNames = {
  surface: bySide((side) => `Surface ${letter[side]} view`),
  disk: bySide((side) => `Disk ${letter[side]} view`),
};

/** What a download of the whole pair is called. */
export const pairName = (...files: (File | undefined)[]): string =>
  files.flatMap((file) => (file ? specimenName(file.name) : [])).join('-');
