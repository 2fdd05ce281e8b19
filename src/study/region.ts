import * as z from 'zod/mini';
import type { Patch } from '../collection/regions/find.ts';
import type { Outline } from '../collection/regions/outline.ts';
import type { CollectionResult } from '../collection/result.ts';
import type { LandmarkEdit } from '../collection/review/edits.ts';
import type { CollectionOptions } from '../collection/run/types.ts';
import { whole, type Fields, type Pointers } from './fields.ts';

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

export function regionSchema<Attached>(
  { file, float64s }: Pick<Pointers<Attached>, 'file' | 'float64s'>,
  collection: Omit<Fields<PatchCollection>, 'shown'>,
): z.ZodMiniType<Region<Attached>> {
  const patch = whole<Patch<Attached>>({
    name: z.string(),
    file: z.nullable(file),
    share: z.number(),
    area: z.nullable(z.number()),
    spread: z.nullable(z.number()),
    note: z.nullable(z.string()),
    pseudolandmarks: float64s,
    mirrored: z.boolean(),
  });
  return whole<Region<Attached>>({
    outline: whole<Outline<Attached>>({ specimen: z.string(), file }),
    patches: z.nullable(z.array(patch)),
    compared: z.nullable(whole<PatchCollection>({ ...collection, shown: z.boolean() })),
  });
}
