import * as z from 'zod/mini';
import { checkKinds } from '../collection/checks/check.ts';
import { landmarkStates, type PlacedLandmark, type Specimen } from '../collection/result.ts';
import type { Tree } from '../collection/tree.ts';
import { damagedStudy } from './faults.ts';
import { count, landmark, settings, space, vec3, type Pointers } from './fields.ts';
import type { CollectionStudy, Named } from './study.ts';

const distanceKind = z.enum(['procrustes', 'transport']);

/** Where a browser has cached a surface means nothing in another, so it is not saved. */
const specimen = z.codec(
  z.object({
    name: z.string(),
    fileName: z.string(),
    space,
    repairs: z.array(z.string()),
    reduced: z.boolean(),
    fragment: z._default(z.nullable(z.number()), null),
  }),
  z.custom<Specimen>(),
  { decode: (saved) => ({ ...saved, surfaceId: '', key: '' }), encode: (whole) => whole },
);

const placedLandmark = z.codec(
  z.extend(landmark, {
    given: z.boolean(),
    templates: count,
    spread: z.nullable(z.number()),
    error: z.nullable(z.number()),
    state: z.optional(z.enum(landmarkStates)),
    suggested: z.optional(z.nullable(vec3)),
    doubt: z._default(z.nullable(z.number()), null),
  }),
  z.custom<PlacedLandmark>(),
  {
    decode: ({ state, suggested, ...saved }) => ({
      ...saved,
      state: state ?? (saved.given ? 'given' : saved.position ? 'carried' : 'missing'),
      suggested: suggested === undefined && !saved.given ? saved.position : (suggested ?? null),
    }),
    encode: (whole) => whole,
  },
);

const check = z.object({
  specimen: count,
  kind: z.enum(checkKinds),
  message: z.string(),
  others: z.array(count),
  landmarks: z.array(count),
});

const tree = z.codec(
  z.object({ root: count, children: z.array(z.array(count)), lengths: z.array(z.number()) }),
  z.custom<Tree>(),
  {
    decode: decodeTree,
    encode: ({ preorder, children, lengths }) => ({ root: preorder[0], children, lengths }),
  },
);

export function collectionSchema<Attached extends Named>({
  file,
  float64s,
  uint32s,
}: Pointers<Attached>): z.ZodMiniType<CollectionStudy<Attached>> {
  const axis = z.object({ scores: float64s, variance: z.number(), explained: z.number() });
  const analysis = z.object({
    kind: distanceKind,
    matrix: z.object({ size: count, values: float64s }),
    mds: z.array(axis),
    tree,
    nearest: z.array(count),
  });
  const shape = z.object({
    reference: count,
    pseudolandmarks: z.array(float64s),
    poses: z.array(z.array(z.number()).check(z.length(16))),
    sizes: z.array(z.number()),
    mean: float64s,
    meanMesh: z.object({ positions: float64s, faces: uint32s }),
    components: z.array(z.extend(axis, { direction: float64s, displacement: float64s })),
  });
  const result = z.object({
    settings,
    specimens: z.array(specimen),
    leftOut: z.array(z.object({ name: z.string(), fileName: z.string(), problem: z.string() })),
    analyses: z.array(analysis),
    mirrored: z.array(z.boolean()),
    landmarks: z.nullable(z.array(z.array(placedLandmark))),
    shape: z.nullable(shape),
    topology: z._default(z.enum(['disk', 'any']), 'disk'),
    checks: z._default(z.array(check), []),
    warnings: z.array(z.string()),
  });
  return z.object({
    kind: z.literal('collection'),
    meshes: z.array(file),
    landmarks: z.array(file),
    labels: z.nullable(file),
    example: z.boolean(),
    distance: distanceKind,
    labelColumn: z.nullable(z.string()),
    options: z.object({ settings, distances: z.array(distanceKind), pseudolandmarks: count }),
    result: z.nullable(result),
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
  if (visited.size !== children.length || lengths.length !== children.length) throw broken;
  const preorder = [...visited];
  return {
    children,
    lengths,
    depths,
    preorder,
    leafOrder: preorder.filter((node) => children[node].length === 0),
  };
}
