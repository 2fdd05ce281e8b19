import { create } from 'zustand';
import { isDisk, type DiskSurface } from '../../disk/chart.ts';
import { memoize } from '../../numeric/memo.ts';
import type { Stage } from '../../pair/progress.ts';
import { defaultSettings } from '../../pair/settings.ts';
import type { PairRecord, PairStudy } from '../../study/study.ts';
import type { Shape } from '../../mesh/repair.ts';
import type { EarlyResult, Prepared, Result } from '../../workers/pair/computing.ts';
import type { Preview } from '../../workers/pair/preview.ts';
import { messenger } from '../ui/messages.ts';
import { bySide, sideNames, type SideName } from './sides.ts';

export interface Side extends Prepared {
  file: File;
}

/** A file whose surface cannot be used as it is. `replace` goes on with another in its place. */
export interface Refused {
  side: SideName;
  file: File;
  shape: Shape;
  message: string;
  replace(file: File): Promise<boolean>;
}

export interface Step {
  stage: Stage | 'read';
  /** Of that stage, from 0 to 1. */
  done: number;
}

/** How a pair is to be compared. */
export type Recipe = Pick<PairStudy<File>, 'settings' | 'mirrorChosen' | 'partialChosen' | 'posePins'>;

/** What the user may decide for one pair alone is left to the method. */
export const nothingChosen: Omit<Recipe, 'settings'> = {
  mirrorChosen: null,
  partialChosen: null,
  posePins: [],
};

/** What is known so far of a first pair. */
export interface Arriving {
  files: Partial<Record<SideName, File | null>>;
  previews: Partial<Record<SideName, Preview>>;
  early: EarlyResult | null;
}

export interface PairState {
  sides: Record<SideName, Side | null>;
  /** Always of `sides`: the two change together. */
  result: Result | null;
  /** What `sides` and `result` were made with. The settings run ahead of it during a run. */
  recipe: Recipe;
  /** What earlier releases made of the same files, where it differs. */
  savedResults: PairRecord[];
  /** Where each side's worker is, while it has something to do. Null between jobs. */
  work: Partial<Record<SideName, Step>> | null;
  /** Null unless the last job began on an empty page, and has not failed. */
  arriving: Arriving | null;
  /** Of the last job. */
  refused: Refused[];
}

export const usePair = create<PairState>(() => ({
  sides: { a: null, b: null },
  result: null,
  recipe: { settings: defaultSettings, ...nothingChosen },
  savedResults: [],
  work: null,
  arriving: null,
  refused: [],
}));

/** The surfaces, if all that are there are disks. */
export const disksOf = memoize((sides: PairState['sides']): Record<SideName, DiskSurface | null> | null => {
  const disks = bySide((name) => {
    const surface = sides[name]?.surface;
    return surface && isDisk(surface) ? surface : null;
  });
  return sideNames.every((name) => disks[name] ?? !sides[name]) ? disks : null;
});

export const { tell, tellError, dismiss, dismissAll } = messenger('pair');
