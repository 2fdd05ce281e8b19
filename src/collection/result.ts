import type { Settings } from '../pair/settings.ts';
import type { Landmark } from '../mesh/mesh.ts';
import type { Vec3 } from '../numeric/vec3.ts';
import type { Check, CheckKind } from './checks/check.ts';
import type { ComparedPairs } from './pairs/compared-pairs.ts';
import type { DistanceKind, DistanceMatrix } from '../shape/distance-matrix.ts';
import type { Measurements } from '../shape/measurements.ts';
import type { Axis } from '../shape/ordination.ts';
import type { ShapeAnalysis, ShapeComponent } from '../shape/procrustes.ts';
import type { Tree } from '../shape/tree.ts';

/** A specimen that could be prepared. */
export interface Specimen {
  name: string;
  fileName: string;
  /** Where the store keeps its `Surface`. */
  surfaceId: string;
  /** The surface's content key, under which its pairs are stored. */
  key: string;
  space: 'LPS' | 'RAS';
  repairs: string[];
  /** Its surface has fewer faces than its file. */
  reduced: boolean;
  /** Absent only in a result of an earlier release. */
  measurements?: Measurements;
  /** The share of a whole specimen that it has. Null if it is whole. */
  fragment: number | null;
  /** The check that keeps it out of the mean and the tests. It is still compared, and placed among the others. */
  setAside?: CheckKind;
}

/** Whether a specimen goes into the mean, the principal components and the tests. */
export const isCounted = ({ fragment, setAside }: Pick<Specimen, 'fragment' | 'setAside'>): boolean =>
  fragment === null && !setAside;

export interface LeftOut {
  name: string;
  fileName: string;
  /** The file, the cause and the next step. */
  problem: string;
}

/**
 * What follows from one kind of distance. A specimen that has no such distance has NaN in the matrix and the MDS,
 * hangs nowhere in the tree, and is its own nearest.
 */
export interface Analysis {
  kind: DistanceKind;
  matrix: DistanceMatrix;
  /** Up to 10 axes; fewer than 2 if the distances need no more. */
  mds: Axis[];
  tree: Tree;
  /** Each specimen's nearest other specimen that is whole, if there is one. */
  nearest: number[];
  /**
   * The pairs that were compared, unless all were. If it is there, `nearest` and the classification come from it,
   * and `matrix`, `mds` and `tree` from another distance: that between the specimens' pseudolandmarks.
   */
  compared?: ComparedPairs;
  /** By `pairIndex`: the pairs with no sound map, whose cells are estimated by way of a neighbour. */
  estimated?: Uint32Array;
  /** By `pairIndex`: the pairs that fit poorly and could not be estimated. Their cells say only that they are unlike. */
  poor?: Uint32Array;
}

export const landmarkStates = ['given', 'carried', 'checked', 'missing'] as const;

/** A landmark in its mesh file's coordinates. */
export interface PlacedLandmark extends Landmark {
  /** It is `checked` once the user has accepted or moved it. A `missing` one has no position. */
  state: (typeof landmarkStates)[number];
  /** Whether it comes from the specimen's own landmark file. */
  given: boolean;
  /** Where the other specimens put it. */
  suggested: Vec3 | null;
  /** For a carried landmark, its expected error as a share of the root of the area. */
  doubt: number | null;
  /** How many other specimens it was carried from. */
  templates: number;
  /** The RMS distance of their suggestions from their median, in the file's units. Null with fewer than two. */
  spread: number | null;
  /** For a given or checked landmark, its distance from `suggested`. */
  error: number | null;
}

export type { ShapeAnalysis, ShapeComponent };

/** Plain data. Every specimen index in it counts within `specimens`. */
export interface CollectionResult {
  settings: Settings;
  /** Whether the specimens were compared as disks. Only then is there a transport distance. */
  topology: 'disk' | 'any';
  /** In order of name. */
  specimens: Specimen[];
  leftOut: LeftOut[];
  /** One for each distance asked for, Procrustes first. */
  analyses: Analysis[];
  /** Whether each specimen is a mirror image of the majority. */
  mirrored: boolean[];
  /** The same labels in the same order on every specimen. Null if no specimen has landmarks. */
  landmarks: PlacedLandmark[][] | null;
  /** Null if no pseudolandmarks were asked for. */
  shape: ShapeAnalysis | null;
  /** In order of specimen. They are not repeated among the warnings. */
  checks: Check[];
  warnings: string[];
}
