// The document: all that a user has given or decided. It is replaced, never changed, and only by the actions beside it.
import type { Dab } from '../change/painting.ts';
import type { Patch } from '../collection/regions/find.ts';
import type { CollectionOptions } from '../collection/run/types.ts';
import type { LandmarkFormat } from '../formats/landmark-file.ts';
import type { Space } from '../formats/space.ts';
import type { Plane } from '../mesh/cut.ts';
import type { Landmark } from '../mesh/mesh.ts';
import type { Vec3 } from '../numeric/vec3.ts';
import type { SideName } from '../pair/side.ts';
import type { Settings } from '../pair/settings.ts';

/** Of a file's bytes. */
export type Hash = string;

export type LandmarkId = string;

/** A user's file. Two are the same if their hashes are. */
export interface Attachment {
  hash: Hash;
  file: File;
}

export interface Study {
  kind: 'pair' | 'collection';
  /** A collection's are in order of name, and no two share one. */
  specimens: Specimen[];
  /** The landmarks, in the order of every list and export. */
  scheme: SchemeLandmark[];
  /** By scan: they belong to a surface and not to a name, and wait here while it is out of a collection. */
  points: Record<Hash, Record<LandmarkId, Point>>;
  /** By scan, the file that its given points came from. */
  sources: Record<Hash, Source>;
  /** A collection keeps these, since they may hold the points of specimens that are still to come. */
  landmarkFiles: Attachment[];
  labels: Attachment | null;
  /** The column whose specimens count once in tests. Null for none; if absent, its heading tells. */
  individualColumn?: string | null;
  options: CollectionOptions;
  choices: PairChoice[];
  /** By mesh: what is painted on it, for when it is the A of a pair whose size is kept. */
  painted?: Record<Hash, Painted>;
  region: Region | null;
  /** A collection's scans that are identified and restored by it, and are no part of it. */
  toIdentify?: Attachment[];
  /** The specimens are synthetic, and make way for the user's own. */
  example: boolean;
}

export interface Specimen {
  /** As it was given. The specimen is named after it. */
  scan: Attachment;
  /** In a pair. */
  side?: SideName;
  cut?: Cut;
  /** The name of its unit of length, which mesh files do not record. */
  unit?: string;
}

/** The part of a scan that is compared, in the scan's coordinates. */
export interface Cut {
  kept: Attachment;
  choice: CutChoice;
  /** The places of the scan's points that are not on that part. They count as missing until the cut is widened. */
  beyond: Vec3[];
}

/** A piece of a scan, whole or on one side of a plane. */
export interface CutChoice {
  /** The pieces are those of what can be seen of the scan from outside. */
  outside?: boolean;
  piece: number;
  cut: { plane: Plane; near: Vec3 | null } | null;
}

/** What a file says of a landmark beside its name and place. */
export type Annotation = Pick<Landmark, 'description' | 'units' | 'markup'>;

export interface SchemeLandmark extends Annotation {
  id: LandmarkId;
  label: string;
  /** What landmark files call it, however it was renamed. One that was made by hand has none. */
  fileLabel?: string;
  /** The user has deleted it. It stays here so that further files still pair with the others, and do not bring it back. */
  deleted?: boolean;
  /** It was made on the patches of this outline, and shows only there. */
  region?: Hash;
}

/** One landmark on one scan. Null says that it is missing. */
export interface Point {
  /** From a file. */
  given?: Vec3 | null;
  /** By hand. It overrules the file. */
  checked?: Vec3 | null;
  /** It was checked in a pair, as the counterpart of this scan's point. */
  beside?: Hash;
}

export interface Source {
  fileName: string;
  hash: Hash;
  /** In which to answer. */
  format: LandmarkFormat;
  space: Space | null;
  warnings: string[];
  /** In a pair, the file's own order and notes, since each side is answered in its own. Empty in a collection. */
  list: (Annotation & { id: LandmarkId })[];
}

/** What the user has decided for two meshes alone. */
export interface PairChoice {
  a: Hash;
  b: Hash;
  /** In place of the collection's. */
  settings?: Settings;
  /** In place of `settings.mirror` and `settings.partial`. */
  mirrorChosen: 'always' | 'never' | null;
  partialChosen: 'never' | 'a' | 'b' | null;
  /** The checked landmarks as they were when the pose was found from them, if it was. Otherwise they only bend the map. */
  posePins: { label: string; a: Vec3; b: Vec3 }[];
  /** In place of `settings.size`. */
  sizeChosen?: 'keep' | 'ignore' | null;
  /** What was painted on A as unchanged when the pose was fitted on it, if it was. */
  reference?: Dab[];
}

/** A patch that gets figures of its own, and what did not change. */
export type Painted = Record<'patch' | 'reference', Dab[]>;

/** A part of a collection's specimens, and how far the work on it has come. */
export interface Region {
  /** A patch that lies on one scan. It waits here while that scan is out of the collection. */
  outline: { scan: Hash; patch: Attachment };
  /** Null until the user has asked for them. */
  patches: FoundPatch[] | null;
  /** Those of the patches' own collection. Null until the user has compared by them. */
  options: CollectionOptions | null;
}

export interface FoundPatch extends Patch<Attachment> {
  /** `patchKey` of the specimen that it was found on. */
  of: string;
}

/** A change of the document. One that changes nothing returns the very same study. */
export type Action = (study: Study) => Study;

export const emptyStudy = (kind: Study['kind'], options: CollectionOptions): Study => ({
  kind,
  specimens: [],
  scheme: [],
  points: {},
  sources: {},
  landmarkFiles: [],
  labels: null,
  options,
  choices: [],
  region: null,
  example: false,
});
