// The documents of version 2, which kept a pair and a collection in two forms, and knew things by name.
import * as z from 'zod/mini';
import type { GivenLandmark, GivenLandmarks } from '../../pair/pair.ts';
import { distanceKind, options, patchFields, resultSchema } from './collection-schema.ts';
import { count, landmarkFields, settings, space, vec3, whole, type Pointers } from './fields.ts';
import { arrayPointers, checked, found, named, type Parts } from './parts.ts';
import { choiceFields, landmarkFormat, pairRecordFields, pairView } from './pair-schema.ts';
import { fromVersion1 } from './version-1.ts';

const givenLandmarks = whole<GivenLandmarks>({
  points: z.array(whole<GivenLandmark>({ ...landmarkFields, checked: z.optional(z.nullable(vec3)) })),
  format: landmarkFormat,
  space: z.nullable(space),
});

const edits = z.array(
  z.object({ specimen: z.string(), label: z.string(), nth: z.optional(count), position: z.nullable(vec3) }),
);

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- The schema is the type.
function schemaOf(pointers: Pointers<File>) {
  const { file } = pointers;
  const side = z.nullable(z.object({ mesh: file, landmarks: givenLandmarks }));
  const result = z.nullable(resultSchema(pointers));
  const unit = z.object({ display: z.object({ unit: z.nullable(z.string()) }) });
  const pair = z.object({
    kind: z.literal('pair'),
    sides: z.object({ a: side, b: side }),
    settings,
    ...choiceFields,
    results: z.array(z.object(pairRecordFields(pointers))),
    view: z.optional(z.intersection(pairView, unit)),
  });
  const region = z.object({
    outline: z.object({ specimen: z.string(), file }),
    patches: z.nullable(z.array(z.object(patchFields(pointers)))),
    compared: z.nullable(z.object({ options, edits, result, shown: z.boolean() })),
  });
  const collection = z.object({
    kind: z.literal('collection'),
    meshes: z.array(file),
    landmarks: z.array(file),
    labels: z.nullable(file),
    edits,
    example: z.boolean(),
    distance: distanceKind,
    labelColumn: z.nullable(z.string()),
    individualColumn: z.optional(z.nullable(z.string())),
    options,
    region: z.optional(region),
    result,
  });
  return z.discriminatedUnion('kind', [pair, collection]);
}

type Version2 = z.infer<ReturnType<typeof schemaOf>>;
export type PairOfVersion2 = Extract<Version2, { kind: 'pair' }>;
export type CollectionOfVersion2 = Extract<Version2, { kind: 'collection' }>;

/** Of version 1 or 2. Throws an InputError if a part is missing or wrong. */
export function readVersion2({ document, files, arrays }: Parts<File>, version: number): Version2 {
  const file = z.pipe(
    z.object({ name: z.string(), path: z.string() }),
    z.transform(({ name, path }) => named(found(files, path), name)),
  );
  const { kind } = checked(z.object({ kind: z.enum(['pair', 'collection']) }), document);
  const schema = schemaOf({ file, ...arrayPointers(arrays) });
  return checked(schema, version === 1 ? fromVersion1[kind].parse(document) : document);
}
