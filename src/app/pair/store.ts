import { create } from 'zustand';
import { isDisk, type DiskSurface } from '../../disk/chart.ts';
import { memoize } from '../../numeric/memo.ts';
import type { Stage } from '../../pair/progress.ts';
import { defaultSettings, type Settings } from '../../pair/settings.ts';
import type { Member } from '../../study/members.ts';
import type { Recipe } from '../../study/pair.ts';
import type { Specimen } from '../../study/study.ts';
import type { CarriedLandmark } from '../../mesh/mesh.ts';
import type { MapFields } from '../../workers/pair/map-fields.ts';
import type { Shape } from '../../mesh/repair.ts';
import type { EarlyResult, Prepared, Result } from '../../workers/pair/computing.ts';
import type { Preview } from '../../workers/pair/preview.ts';
import { messenger } from '../ui/messages.ts';
import { bySide, sideNames, type SideName } from './sides.ts';

export interface Side extends Prepared {
  member: Member;
  /** The member's mesh. It stays the same object for as long as that content is on this side. */
  file: File;
}

/** A file whose surface cannot be used as it is. `replace` goes on with another in its place. */
export interface Refused {
  side: SideName;
  specimen: Specimen;
  settings: Settings;
  shape: Shape;
  message: string;
  replace(specimen: Specimen): Promise<boolean>;
}

export interface Step {
  stage: Stage | 'read';
  /** Of that stage, from 0 to 1. */
  done: number;
}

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
  /** What `sides` and `result` were made with. */
  recipe: Recipe;
  /** Each side's landmarks as they lie on the other, and sentences on checked ones that contradict each other. */
  carried: Record<SideName, CarriedLandmark[]>;
  pinWarnings: string[];
  /** The dense map. It follows the result, which needs only the coarse map, a moment later. */
  fields: MapFields | null;
  /** Where each side's worker is, while it has something to do. Null between jobs. */
  work: Partial<Record<SideName, Step>> | null;
  /** False while the screen catches up with its study. */
  mayCancel: boolean;
  /** Null unless the last job began on an empty page, and has not failed. */
  arriving: Arriving | null;
  /** Of the last job. */
  refused: Refused[];
}

export const nothingCarried = { carried: bySide((): CarriedLandmark[] => []), pinWarnings: [], fields: null };

export const noPair: PairState = {
  sides: { a: null, b: null },
  result: null,
  recipe: {
    settings: defaultSettings,
    mirrorChosen: null,
    partialChosen: null,
    posePins: [],
    sizeChosen: null,
    reference: [],
  },
  ...nothingCarried,
  work: null,
  mayCancel: true,
  arriving: null,
  refused: [],
};

/** What has been computed of the pair in the Pair view. */
export const usePair = create<PairState>(() => noPair);

/** The surfaces, if all that are there are disks. */
export const disksOf = memoize((sides: PairState['sides']): Record<SideName, DiskSurface | null> | null => {
  const disks = bySide((name) => {
    const surface = sides[name]?.surface;
    return surface && isDisk(surface) ? surface : null;
  });
  return sideNames.every((name) => disks[name] ?? !sides[name]) ? disks : null;
});

export const { tell, tellError, dismiss, dismissAll } = messenger('pair');
