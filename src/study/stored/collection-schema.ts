import * as z from 'zod/mini';
import { checkKinds, type Check } from '../../collection/checks/check.ts';
import type { ComparedPairs } from '../../collection/pairs/compared-pairs.ts';
import type { DistanceMatrix } from '../../shape/distance-matrix.ts';
import type { Measurements } from '../../shape/measurements.ts';
import type { Atlas, AtlasFit, ModelQuality, Template } from '../../shape/atlas.ts';
import type { Axis } from '../../shape/ordination.ts';
import {
  landmarkStates,
  type Analysis,
  type CollectionResult,
  type LeftOut,
  type PlacedLandmark,
  type ShapeAnalysis,
  type ShapeComponent,
  type Specimen,
} from '../../collection/result.ts';
import type { Patch } from '../../collection/regions/find.ts';
import type { CollectionOptions } from '../../collection/run/types.ts';
import type { Tree } from '../../shape/tree.ts';
import { damagedStudy } from './faults.ts';
import { count, landmarkFields, settings, space, vec3, whole, type Fields, type Pointers } from './fields.ts';

export const distanceKind = z.enum(['procrustes', 'transport']);

/** Where a browser has cached a surface means nothing in another, so it is not saved. */
const specimen = z.codec(
  whole<Omit<Specimen, 'surfaceId' | 'key'>>({
    name: z.string(),
    fileName: z.string(),
    space,
    repairs: z.array(z.string()),
    reduced: z.boolean(),
    measurements: z.optional(
      whole<Measurements>({ area: z.number(), volume: z.nullable(z.number()), length: z.number() }),
    ),
    fragment: z.nullable(z.number()),
    setAside: z.optional(z.enum(checkKinds)),
  }),
  z.custom<Specimen>(),
  { decode: (saved) => ({ ...saved, surfaceId: '', key: '' }), encode: (cached) => cached },
);

const placedLandmark = whole<PlacedLandmark>({
  ...landmarkFields,
  given: z.boolean(),
  templates: count,
  spread: z.nullable(z.number()),
  error: z.nullable(z.number()),
  state: z.enum(landmarkStates),
  suggested: z.nullable(vec3),
  doubt: z.nullable(z.number()),
});

const check = whole<Check>({
  specimen: count,
  kind: z.enum(checkKinds),
  message: z.string(),
  others: z.array(count),
  landmarks: z.array(count),
  plane: z.optional(z.object({ normal: vec3, offset: z.number() })),
});

const tree = z.codec(
  z.object({ root: count, children: z.array(z.array(count)), lengths: z.array(z.number()) }),
  z.custom<Tree>(),
  {
    decode: decodeTree,
    encode: ({ preorder, children, lengths }) => ({ root: preorder[0], children, lengths }),
  },
);

export const options = whole<CollectionOptions>({
  settings,
  distances: z.array(distanceKind),
  pseudolandmarks: count,
  atlas: z.optional(count),
  pairs: z.optional(z.enum(['all', 'nearest'])),
  include: z.optional(z.array(z.string())),
});

export const patchFields = <Attached>({
  file,
  float64s,
}: Pick<Pointers<Attached>, 'file' | 'float64s'>): Fields<Patch<Attached>> => ({
  name: z.string(),
  file: z.nullable(file),
  share: z.number(),
  area: z.nullable(z.number()),
  spread: z.nullable(z.number()),
  note: z.nullable(z.string()),
  pseudolandmarks: float64s,
  mirrored: z.boolean(),
});

export function resultSchema({
  float64s,
  float32s,
  uint32s,
}: Omit<Pointers<never>, 'file'>): z.ZodMiniType<CollectionResult> {
  const axis: Fields<Axis> = { scores: float64s, variance: z.number(), explained: z.number() };
  const analysis = whole<Analysis>({
    kind: distanceKind,
    matrix: whole<DistanceMatrix>({ size: count, values: float64s }),
    mds: z.array(whole<Axis>(axis)),
    tree,
    nearest: z.array(count),
    estimated: z.optional(uint32s),
    poor: z.optional(uint32s),
    compared: z.optional(
      whole<ComparedPairs>({ a: uint32s, b: uint32s, procrustes: float64s, transport: z.nullable(float64s) }),
    ),
  });
  const mesh = z.object({ positions: float64s, faces: uint32s });
  const atlas = whole<Atlas>({
    template: whole<Template>({
      key: z.string(),
      surface: mesh,
      mesh,
      nearlyFlat: z.boolean(),
      knots: z.optional(float64s),
    }),
    fits: z.array(
      whole<AtlasFit>({ centre: vec3, offsets: float32s, distance: z.number(), turned: z.number() }),
    ),
    unit: z.number(),
    quality: z.optional(
      z.array(
        whole<ModelQuality>({
          modes: count,
          compactness: z.number(),
          generalization: z.number(),
          specificity: z.number(),
        }),
      ),
    ),
  });
  const shape = whole<ShapeAnalysis>({
    reference: count,
    pseudolandmarks: z.array(float64s),
    poses: z.array(z.array(z.number()).check(z.length(16))),
    sizes: z.array(z.number()),
    mean: float64s,
    meanMesh: mesh,
    atlas: z.optional(atlas),
    keepsSize: z.optional(z.boolean()),
    toMirror: z.optional(z.array(float32s)),
    components: z.array(whole<ShapeComponent>({ ...axis, direction: float64s, displacement: float64s })),
  });
  return whole<CollectionResult>({
    settings,
    specimens: z.array(specimen),
    leftOut: z.array(whole<LeftOut>({ name: z.string(), fileName: z.string(), problem: z.string() })),
    analyses: z.array(analysis),
    mirrored: z.array(z.boolean()),
    landmarks: z.nullable(z.array(z.array(placedLandmark))),
    shape: z.nullable(shape),
    topology: z.enum(['disk', 'any']),
    checks: z.array(check),
    warnings: z.array(z.string()),
  });
}

function decodeTree({
  root,
  children,
  lengths,
}: Pick<Tree, 'children' | 'lengths'> & { root: number }): Tree {
  const broken = damagedStudy('its tree does not hold together');
  const depths = children.map(() => 0);
  const visited = new Set<number>();
  for (const stack = [root]; stack.length > 0;) {
    const [node] = stack.splice(-1);
    if (node >= children.length || visited.has(node)) throw broken;
    visited.add(node);
    for (const child of children[node]) depths[child] = depths[node] + lengths[child];
    stack.push(...children[node].toReversed());
  }
  const isLoose = children.some((own, node) => own.length > 0 && !visited.has(node));
  if (isLoose || lengths.length !== children.length) throw broken;
  const preorder = [...visited];
  return {
    children,
    lengths,
    depths,
    preorder,
    leafOrder: preorder.filter((node) => children[node].length === 0),
  };
}
