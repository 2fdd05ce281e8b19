// Today's version of the stored document.
import * as z from 'zod/mini';
import type { CollectionRecord, RunInput } from '../collection.ts';
import type * as Types from '../study.ts';
import type { PairRecord, Results, View, Work } from '../work.ts';
import { distanceKind, options, patchFields, resultSchema } from './collection-schema.ts';
import { annotationFields, count, settings, space, vec3, whole, type Pointers } from './fields.ts';
import { choiceFields, dabs, landmarkFormat, pairRecordFields, pairView } from './pair-schema.ts';

const hash = z.string().check(z.regex(/^[0-9a-f]{32}$/));
const id = z.string().check(z.regex(/^L[0-9a-f]+$/));
const place = z.optional(z.nullable(vec3));

const landmark = whole<Types.SchemeLandmark>({
  id,
  label: z.string(),
  ...annotationFields,
  fileLabel: z.optional(z.string()),
  deleted: z.optional(z.boolean()),
  region: z.optional(hash),
});

const point = whole<Types.Point>({ given: place, checked: place, beside: z.optional(hash) });

const source = whole<Types.Source>({
  fileName: z.string(),
  hash,
  format: landmarkFormat,
  space: z.nullable(space),
  warnings: z.array(z.string()),
  list: z.array(z.object({ id, ...annotationFields })),
});

const cutChoice = whole<Types.CutChoice>({
  outside: z.optional(z.boolean()),
  piece: count,
  cut: z.nullable(
    z.object({ plane: z.object({ normal: vec3, offset: z.number() }), near: z.nullable(vec3) }),
  ),
});

function studySchema({ file, float64s }: Pointers<Types.Attachment>): z.ZodMiniType<Types.Study> {
  const specimen = whole<Types.Specimen>({
    scan: file,
    side: z.optional(z.enum(['a', 'b'])),
    cut: z.optional(whole<Types.Cut>({ kept: file, choice: cutChoice, beyond: z.array(vec3) })),
    unit: z.optional(z.string()),
  });
  const region = whole<Types.Region>({
    outline: z.object({ scan: hash, patch: file }),
    patches: z.nullable(
      z.array(whole<Types.FoundPatch>({ ...patchFields({ file, float64s }), of: z.string() })),
    ),
    options: z.nullable(options),
  });
  return whole<Types.Study>({
    kind: z.enum(['pair', 'collection']),
    specimens: z.array(specimen),
    scheme: z.array(landmark),
    points: z.record(hash, z.record(id, point)),
    sources: z.record(hash, source),
    landmarkFiles: z.array(file),
    labels: z.nullable(file),
    individualColumn: z.optional(z.nullable(z.string())),
    options,
    choices: z.array(
      whole<Types.PairChoice>({ a: hash, b: hash, settings: z.optional(settings), ...choiceFields }),
    ),
    painted: z.optional(z.record(hash, whole<Types.Painted>({ patch: dabs, reference: dabs }))),
    region: z.nullable(region),
    toIdentify: z.optional(z.array(file)),
    example: z.boolean(),
  });
}

const view = whole<View>({
  pair: z.optional(pairView),
  landmarkFormat: z.optional(landmarkFormat),
  distance: z.optional(distanceKind),
  labelColumn: z.optional(z.nullable(z.string())),
  byRegion: z.optional(z.boolean()),
});

export function resultsSchema(pointers: Pointers<Types.Attachment>): z.ZodMiniType<Results> {
  const collection = whole<CollectionRecord>({
    of: whole<RunInput>({
      meshes: z.array(z.object({ fileName: z.string(), hash })),
      options,
      region: z.nullable(hash),
    }),
    landmarks: z.object({ ids: z.array(id), key: z.string() }),
    result: resultSchema(pointers),
  });
  return whole<Results>({
    pairs: z.array(
      whole<PairRecord>({ meshes: z.object({ a: hash, b: hash }), ...pairRecordFields(pointers) }),
    ),
    collections: z.array(collection),
  });
}

export const workSchema = (pointers: Pointers<Types.Attachment>): z.ZodMiniType<Work> =>
  whole<Work>({ study: studySchema(pointers), view, results: resultsSchema(pointers) });
