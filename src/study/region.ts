import type { Patch } from '../collection/regions/find.ts';
import type { Outline } from '../collection/regions/outline.ts';
import type { CollectionResult } from '../collection/result.ts';
import type { LandmarkEdit } from '../collection/landmarks/edits.ts';
import type { CollectionOptions } from '../collection/run/types.ts';

/** The collection whose meshes are a region's patches. */
export interface PatchCollection {
  options: CollectionOptions;
  edits: LandmarkEdit[];
  result: CollectionResult | null;
  /** It is on screen, in place of the whole specimens. */
  shown: boolean;
}

/** A part of a collection's specimens, and how far the work on it has come. */
export interface Region<Attached> {
  outline: Outline<Attached>;
  /** One for each specimen, once it has been found. */
  patches: Patch<Attached>[] | null;
  compared: PatchCollection | null;
}

export const patchFiles = <Attached>({ patches }: Region<Attached>): Attached[] =>
  patches?.flatMap(({ file }) => (file === null ? [] : [file])) ?? [];
