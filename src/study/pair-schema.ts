import * as z from 'zod/mini';
import type { ExplainedFit } from '../exports/pair/findings.ts';
import type { GivenLandmark, GivenLandmarks } from '../pair/pair.ts';
import type { Landmark } from '../mesh/mesh.ts';
import { count, landmarkFields, settings, space, vec3, whole, type Pointers } from './fields.ts';
import type { Camera, Display, PairView } from './pair-view.ts';
import type { Named, PairRecord, PairStudy, StudiedSide } from './study.ts';

export const givenLandmarks = whole<GivenLandmarks>({
  points: z.array(whole<GivenLandmark>({ ...landmarkFields, checked: z.optional(z.nullable(vec3)) })),
  format: z.enum(['csv', 'fcsv', 'mrk.json', 'pp', 'tps', 'morphologika', 'pts', 'nts', 'morphoj']),
  space: z.nullable(space),
});

const landmarks = z.array(whole<Landmark>(landmarkFields));

const correspondence = whole<PairRecord['correspondences'][number]>({
  a: vec3,
  b: vec3,
  mass: z.number(),
  cost: z.number(),
  sigma: z.number(),
  consistency: z.number(),
});

const fit = whole<ExplainedFit>({
  score: z.number(),
  verdict: z.enum(['good', 'doubtful', 'poor']),
  reason: z.string(),
  nextStep: z.string(),
});

const share = z.number().check(z.gte(0), z.lte(1));

const camera = whole<Camera>({
  rotation: z.tuple([z.number(), z.number(), z.number(), z.number()]),
  shift: z.tuple([z.number(), z.number()]),
  closeness: z.number().check(z.gt(0)),
  pivot: vec3,
});

const view = whole<PairView>({
  cameras: z.object({ surfaces: camera, diskA: camera, diskB: camera }),
  display: whole<Display>({
    style: z.enum(['solid', 'edges', 'wireframe']),
    opacity: share,
    clip: z.nullable(z.object({ normal: vec3, offset: z.number(), depth: share })),
    ownColours: z.boolean(),
    fullScan: z.boolean(),
    scaleBar: z.boolean(),
    unit: z.nullable(z.string()),
  }),
  quarterTurns: count.check(z.lte(3)),
  colouring: z.enum(['plain', 'colours', 'checker', 'residual', 'signed', 'overlay']),
  diskStage: z.enum(['midEdge', 'slit', 'disk']),
  folded: z.boolean(),
});

export function pairSchema<Attached extends Named>({
  file,
  float64s,
}: Pointers<Attached>): z.ZodMiniType<PairStudy<Attached>> {
  const side = z.nullable(whole<StudiedSide<Attached>>({ mesh: file, landmarks: givenLandmarks }));
  const result = whole<PairRecord>({
    version: z.string(),
    settings,
    fit: z.nullable(fit),
    partial: z.nullable(z.enum(['a', 'b'])),
    overlap: z.object({ a: z.number(), b: z.number() }),
    transportDistance: z.nullable(z.number()),
    procrustesDistance: z.number(),
    gap: z.nullable(z.number()),
    mirrored: z.boolean(),
    mirrorAmbiguous: z.boolean(),
    symmetric: z.boolean(),
    pose: z.array(z.array(z.number()).check(z.length(4))).check(z.length(4)),
    correspondences: z.array(correspondence),
    carried: z.object({ a: landmarks, b: landmarks }),
    maps: z.nullable(z.object({ a: float64s, b: float64s })),
  });
  return whole<PairStudy<Attached>>({
    kind: z.literal('pair'),
    sides: z.object({ a: side, b: side }),
    settings,
    mirrorChosen: z.nullable(z.enum(['always', 'never'])),
    partialChosen: z.nullable(z.enum(['never', 'a', 'b'])),
    posePins: z.array(
      whole<PairStudy<Attached>['posePins'][number]>({ label: z.string(), a: vec3, b: vec3 }),
    ),
    results: z.array(result),
    view: z.optional(view),
  });
}
