import type { DistanceKind } from '../collection/distance-matrix.ts';
import type { CollectionResult } from '../collection/result.ts';
import type { Settings } from '../pipeline/settings.ts';
import type { Landmark } from '../mesh/mesh.ts';
import type { GivenLandmarks, SideName } from '../exports/pair/pair.ts';
import type { Findings } from '../exports/pair/findings.ts';

/** A user's file, however the host holds it: a `File` in the page, bytes in the archive. */
export interface Named {
  name: string;
}

/** A pair or a collection: everything that was given, and what came of it. */
export type Study<Attached extends Named> = PairStudy<Attached> | CollectionStudy<Attached>;

export interface PairStudy<Attached extends Named> {
  kind: 'pair';
  sides: Record<SideName, { mesh: Attached; landmarks: GivenLandmarks } | null>;
  settings: Settings;
  /** A side that was chosen for this pair alone, in place of `settings.mirror`. */
  mirrorChosen: 'always' | 'never' | null;
  /** The newest first. The others are what earlier releases made of the same surfaces. */
  results: PairRecord[];
}

/** A pair's result in its files' own terms, which outlives the method that gave it. */
export interface PairRecord extends Findings {
  /** The release that computed it. */
  version: string;
  settings: Settings;
  /** Each side's landmarks as they lie on the other. */
  carried: Record<SideName, Landmark[]>;
  /** x, y, z on the other side for each vertex of a side's file. Only a saved file has them. */
  maps: Record<SideName, Float64Array> | null;
}

export interface CollectionStudy<Attached extends Named> {
  kind: 'collection';
  meshes: Attached[];
  landmarks: Attached[];
  labels: Attached | null;
  /** The meshes are the app's synthetic molars. */
  example: boolean;
  /** The distance and the column of labels that the plots show. */
  distance: DistanceKind;
  labelColumn: string | null;
  options: { settings: Settings; distances: DistanceKind[]; pseudolandmarks: number };
  result: CollectionResult | null;
}

export const STUDY_EXTENSION = '.conformatch';

/** The archive's first entry, by which a renamed study is known. */
export const DOCUMENT_NAME = 'conformatch-study.json';
