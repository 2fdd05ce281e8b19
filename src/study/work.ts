// A study as it is saved: with how it was being looked at, and what came of it.
import type { Findings } from '../exports/pair/findings.ts';
import type { LandmarkFormat } from '../formats/landmark-file.ts';
import type { Landmark } from '../mesh/mesh.ts';
import type { SideName } from '../pair/side.ts';
import type { Settings } from '../pair/settings.ts';
import type { DistanceKind } from '../shape/distance-matrix.ts';
import type { CollectionRecord } from './collection.ts';
import type { PairView } from './pair-view.ts';
import type { Hash, Study } from './study.ts';

export interface Work {
  study: Study;
  view: View;
  results: Results;
}

/** It is restored, and never undone. */
export interface View {
  pair?: PairView;
  /** For a pair's exports, in place of each file's own. */
  landmarkFormat?: LandmarkFormat;
  /** The distance and the column of labels that the plots show. Without them, the app chooses. */
  distance?: DistanceKind;
  labelColumn?: string | null;
  /** The region's patches are in the specimens' place. */
  byRegion?: boolean;
}

/** Each says what it is of, so none can be taken for the result of another state of the study. */
export interface Results {
  /** The newest first. The others are what earlier releases made of the same surfaces. */
  pairs: PairRecord[];
  collections: CollectionRecord[];
}

export const noResults: Results = { pairs: [], collections: [] };

/** A pair's result in its files' own terms, which outlives the method that gave it. */
export interface PairRecord
  extends Omit<Findings, 'fit' | 'gap' | 'scale' | 'change'>, Partial<Pick<Findings, 'scale' | 'change'>> {
  meshes: Record<SideName, Hash>;
  /** Null in a result of the first release, as `gap` is. */
  fit: Findings['fit'] | null;
  gap: number | null;
  /** The release that computed it. */
  version: string;
  settings: Settings;
  /** Each side's landmarks as they lie on the other. */
  carried: Record<SideName, Landmark[]>;
  /** x, y, z on the other side for each vertex of a side's file, or NaN for none. Only a saved file has them. */
  maps: Record<SideName, Float64Array> | null;
}

export const STUDY_EXTENSION = '.conformatch';

/** The archive's first entry, by which a renamed study is known. */
export const DOCUMENT_NAME = 'conformatch-study.json';
