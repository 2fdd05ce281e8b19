import type { DistanceKind } from '../shape/distance-matrix.ts';
import type { CollectionResult } from '../collection/result.ts';
import type { LandmarkEdit } from '../collection/landmarks/edits.ts';
import type { CollectionOptions } from '../collection/run/types.ts';
import type { Vec3 } from '../numeric/vec3.ts';
import type { Settings } from '../pair/settings.ts';
import type { Landmark } from '../mesh/mesh.ts';
import type { GivenLandmarks, SideName } from '../pair/pair.ts';
import type { PairView } from './pair-view.ts';
import type { Findings } from '../exports/pair/findings.ts';
import type { Region } from './region.ts';

/** A user's file, however the host holds it: a `File` in the page, bytes in the archive. */
export interface Named {
  name: string;
}

/** A pair or a collection: everything that was given, and what came of it. */
export type Study<Attached extends Named> = PairStudy<Attached> | CollectionStudy<Attached>;

export interface StudiedSide<Attached extends Named> {
  mesh: Attached;
  landmarks: GivenLandmarks;
}

export interface PairStudy<Attached extends Named> {
  kind: 'pair';
  sides: Record<SideName, StudiedSide<Attached> | null>;
  settings: Settings;
  /** A side that was chosen for this pair alone, in place of `settings.mirror`. */
  mirrorChosen: 'always' | 'never' | null;
  /** Likewise in place of `settings.partial`. */
  partialChosen: 'never' | 'a' | 'b' | null;
  /** The checked landmarks as they were when the pose was found from them, if it was. Otherwise they only bend the map. */
  posePins: { label: string; a: Vec3; b: Vec3 }[];
  /** The newest first. The others are what earlier releases made of the same surfaces. */
  results: PairRecord[];
  view?: PairView;
}

/** A pair's result in its files' own terms, which outlives the method that gave it. */
export interface PairRecord extends Omit<Findings, 'fit' | 'gap'> {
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

export interface CollectionStudy<Attached extends Named> {
  kind: 'collection';
  meshes: Attached[];
  landmarks: Attached[];
  labels: Attached | null;
  /** What the user has checked, moved or marked as missing, the latest last. */
  edits: LandmarkEdit[];
  /** The meshes are the app's synthetic molars. */
  example: boolean;
  /** The distance and the column of labels that the plots show. */
  distance: DistanceKind;
  labelColumn: string | null;
  /** The column whose specimens count once in tests. Null for none; if absent, its heading tells. */
  individualColumn?: string | null;
  region?: Region<Attached>;
  options: CollectionOptions;
  result: CollectionResult | null;
}

export const STUDY_EXTENSION = '.conformatch';

/** The archive's first entry, by which a renamed study is known. */
export const DOCUMENT_NAME = 'conformatch-study.json';
