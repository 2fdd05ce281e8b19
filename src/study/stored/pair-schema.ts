import * as z from 'zod/mini';
import type { Amount, ChangeFigures } from '../../change/figures.ts';
import type { Dab } from '../../change/painting.ts';
import type { ExplainedFit } from '../../exports/pair/findings.ts';
import type { Landmark } from '../../mesh/mesh.ts';
import { count, landmarkFields, settings, vec3, whole, type Fields, type Pointers } from './fields.ts';
import type { Camera, ChangeView, Display, PairView } from '../pair-view.ts';
import type { Recipe } from '../pair.ts';
import type { PairChoice } from '../study.ts';
import type { PairRecord } from '../work.ts';

export const landmarkFormat = z.enum([
  'csv',
  'fcsv',
  'mrk.json',
  'pp',
  'tps',
  'morphologika',
  'pts',
  'nts',
  'morphoj',
]);

export const dabs = z.array(
  whole<Dab>({ centre: vec3, radius: z.number().check(z.gt(0)), erases: z.boolean() }),
);

export const choiceFields: Fields<Omit<PairChoice, 'a' | 'b' | 'settings'>> = {
  mirrorChosen: z.nullable(z.enum(['always', 'never'])),
  partialChosen: z.nullable(z.enum(['never', 'a', 'b'])),
  posePins: z.array(whole<Recipe['posePins'][number]>({ label: z.string(), a: vec3, b: vec3 })),
  sizeChosen: z.optional(z.nullable(z.enum(['keep', 'ignore']))),
  reference: z.optional(dabs),
};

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

const amount = whole<Amount>({ area: z.number(), volume: z.number(), depth: z.number() });

const change = whole<ChangeFigures>({
  noise: z.number(),
  unchanged: z.number(),
  mean: z.number(),
  rms: z.number(),
  p95: z.number(),
  lost: amount,
  gained: amount,
});

const share = z.number().check(z.gte(0), z.lte(1));

const camera = whole<Camera>({
  rotation: z.tuple([z.number(), z.number(), z.number(), z.number()]),
  shift: z.tuple([z.number(), z.number()]),
  closeness: z.number().check(z.gt(0)),
  pivot: vec3,
});

export const pairView = whole<PairView>({
  cameras: z.object({ surfaces: camera, diskA: camera, diskB: camera }),
  display: whole<Display>({
    style: z.enum(['solid', 'edges', 'wireframe']),
    opacity: share,
    clip: z.nullable(z.object({ normal: vec3, offset: z.number(), depth: share })),
    ownColours: z.boolean(),
    fullScan: z.boolean(),
    scaleBar: z.boolean(),
  }),
  quarterTurns: count.check(z.lte(3)),
  colouring: z.enum(['plain', 'colours', 'checker', 'residual', 'signed', 'overlay']),
  diskStage: z.enum(['midEdge', 'slit', 'disk']),
  folded: z.boolean(),
  change: z.optional(
    whole<ChangeView>({
      reach: z.nullable(z.number().check(z.gt(0))),
      section: z.nullable(z.object({ normal: vec3, grips: z.tuple([vec3, vec3]) })),
    }),
  ),
});

export function pairRecordFields({
  float64s,
}: Pick<Pointers<never>, 'float64s'>): Fields<Omit<PairRecord, 'meshes'>> {
  return {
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
    scale: z.optional(z.number()),
    change: z.optional(z.nullable(change)),
    correspondences: z.array(correspondence),
    carried: z.object({ a: landmarks, b: landmarks }),
    maps: z.nullable(z.object({ a: float64s, b: float64s })),
  };
}
