import * as z from 'zod/mini';
import type { Patch } from '../collection/regions/find.ts';
import type { Outline } from '../collection/regions/outline.ts';
import { whole, type Fields, type Pointers } from './fields.ts';
import type { PatchCollection, Region } from './region.ts';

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
