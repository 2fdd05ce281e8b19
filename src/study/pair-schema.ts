import * as z from 'zod/mini';
import { landmark, settings, space, vec3, type Pointers } from './fields.ts';
import type { Named, PairStudy } from './study.ts';

export const givenLandmarks = z.object({
  points: z.array(z.extend(landmark, { checked: z.optional(z.nullable(vec3)) })),
  format: z.enum(['csv', 'fcsv', 'mrk.json', 'pp', 'tps', 'morphologika', 'pts', 'nts', 'morphoj']),
  space: z.nullable(space),
});

const correspondence = z.object({
  a: vec3,
  b: vec3,
  mass: z.number(),
  cost: z.number(),
  sigma: z.number(),
  consistency: z.number(),
});

export function pairSchema<Attached extends Named>({
  file,
  float64s,
}: Pointers<Attached>): z.ZodMiniType<PairStudy<Attached>> {
  const side = z.nullable(z.object({ mesh: file, landmarks: givenLandmarks }));
  const result = z.object({
    version: z.string(),
    settings,
    transportDistance: z.number(),
    procrustesDistance: z.number(),
    mirrored: z.boolean(),
    mirrorAmbiguous: z.boolean(),
    pose: z.array(z.array(z.number()).check(z.length(4))).check(z.length(4)),
    correspondences: z.array(correspondence),
    carried: z.object({ a: z.array(landmark), b: z.array(landmark) }),
    maps: z.nullable(z.object({ a: float64s, b: float64s })),
  });
  return z.object({
    kind: z.literal('pair'),
    sides: z.object({ a: side, b: side }),
    settings,
    mirrorChosen: z.nullable(z.enum(['always', 'never'])),
    results: z.array(result),
  });
}
