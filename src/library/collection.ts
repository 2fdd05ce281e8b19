import { comparedDistance } from '../collection/pairs/compared-pairs.ts';
import { fragmentsIn } from '../collection/fragments/restorable.ts';
import { restoreFragment } from '../collection/fragments/restore-fragment.ts';
import { catalogueOf } from '../collection/identify/catalogue.ts';
import { startIdentify } from '../collection/identify/identify.ts';
import type { Identification as Found } from '../collection/identify/types.ts';
import { resolveOptions } from '../collection/options.ts';
import type { CollectionResult, PlacedLandmark } from '../collection/result.ts';
import { inThreadHost } from '../collection/run/in-thread.ts';
import { memoryStore } from '../collection/store/memory-store.ts';
import { runStudy } from '../collection/study.ts';
import type { Store } from '../collection/store/store.ts';
import type { Run } from '../collection/run/types.ts';
import type { MeshSource } from '../collection/intake/mesh-source.ts';
import { landmarkScheme, type Templates } from '../collection/landmarks/templates.ts';
import { putOnSurface } from '../formats/on-surface.ts';
import { writeNewick } from '../exports/collection/newick.ts';
import { specimenName } from '../formats/file-name.ts';
import { InputError } from '../mesh/input-error.ts';
import { restorationOf } from './restore.ts';
import { checkedPosition, checkNames, copyOf } from './arguments.ts';
import { fittedMesh, modelOf, type ShapeAnalysis } from '../shape/procrustes.ts';
import { statisticsOf } from './statistics.ts';
import type {
  Atlas,
  Collection,
  CollectionOptions,
  Identification,
  Mesh,
  Placing,
  Restoration,
  Specimen,
  Watching,
} from './types.ts';

/** The store has the prepared surfaces, so a collection holds on only to its fragments' meshes. */
const finished = new WeakMap<Collection, { result: CollectionResult; store: Store; fragments: Fragment[] }>();

type Fragment = ReturnType<typeof fragmentsIn>[number];

export async function compareCollection(
  specimens: readonly Specimen[],
  given: CollectionOptions,
): Promise<Collection> {
  const { onProgress, signal, pairs, pseudolandmarks, atlas, transport, include, trim, ...settings } = given;
  checkNames(settings);
  const options = resolveOptions({
    settings,
    pairs,
    pseudolandmarks,
    atlas,
    include: include && [...include],
  });
  if (transport !== undefined) options.distances = transport ? ['procrustes', 'transport'] : ['procrustes'];
  if (!Array.isArray(specimens) || !specimens.every((specimen) => typeof specimen?.name === 'string'))
    throw new TypeError('compareCollection takes a list of meshes, each with a name.');
  const meshes = specimens.map((mesh) => meshSource(mesh, mesh.name));
  const names = meshes.map(({ fileName }) => specimenName(fileName));
  const unknown = include?.find((name) => !names.includes(name));
  if (unknown !== undefined) throw new RangeError(`include names ${unknown}, which is no specimen.`);
  const { templates, warnings } = templatesIn(specimens, names);
  const store = memoryStore();
  const { result } = await watched(signal, () =>
    runStudy({ meshes, landmarks: templates, trim }, options, inThreadHost(store), {
      onProgress: ({ phase, done, total }) => onProgress?.({ phase, done: total > 0 ? done / total : 1 }),
    }),
  );
  const collection = collectionOf({ ...result, warnings: [...result.warnings, ...warnings] }, names);
  const fragments: Fragment[] = [];
  for (const { fragment, file } of fragmentsIn(result, meshes)) {
    const copy = await file.read();
    fragments.push({ fragment, file: { fileName: file.fileName, read: async () => copy } });
  }
  finished.set(collection, { result, store, fragments });
  return collection;
}

function finishedAs(collection: Collection, verb: string): NonNullable<ReturnType<typeof finished.get>> {
  const held = finished.get(collection);
  if (held) return held;
  throw new TypeError(`${verb} takes the result of \`await compareCollection(specimens)\`, and a mesh.`);
}

async function identified(
  { result, store }: { result: CollectionResult; store: Store },
  file: MeshSource,
  { onProgress, signal }: Watching,
): Promise<Found> {
  const [found] = await watched(signal, () =>
    startIdentify(
      { catalogue: catalogueOf(result), meshes: [] },
      [file],
      inThreadHost(memoryStore(store)),
      ({ done }) => onProgress?.({ phase: 'identify', done }),
    ),
  );
  if ('problem' in found) throw new InputError(found.problem, 'The collection is unchanged.');
  onProgress?.({ phase: 'identify', done: 1 });
  return found;
}

export async function restore(
  collection: Collection,
  given: Mesh | string,
  watching: Watching,
): Promise<Restoration> {
  const held = finishedAs(collection, 'restore');
  if (!held.result.shape?.atlas)
    throw new RangeError('restore needs an atlas, so pseudolandmarks cannot be 0.');
  const placed = async (mesh: Mesh): Promise<Fragment> => {
    const file = meshSource(mesh, mesh?.name ?? 'scan');
    const { restorable, summary } = await identified(held, file, watching);
    if (restorable) return { fragment: restorable, file };
    throw new InputError(summary, 'Only a fragment of a specimen like these can be restored.');
  };
  const own =
    typeof given === 'string'
      ? held.fragments.find(({ fragment }) => [given, specimenName(given)].includes(fragment.name))
      : await placed(given);
  if (!own) throw new RangeError(`${given} is no fragment of the collection.`);
  watching.signal?.throwIfAborted();
  return restorationOf(await restoreFragment(held.result, own.fragment, own.file));
}

export async function identify(
  collection: Collection,
  mesh: Mesh,
  watching: Watching,
): Promise<Identification> {
  const held = finishedAs(collection, 'identify');
  const { result } = held;
  const found = await identified(held, meshSource(mesh, mesh?.name ?? 'scan'), watching);
  const { name, likeness, summary, mirrored, fragment, shape, warnings } = found;
  return {
    ...{ name, likeness, summary, mirrored, fragment, warnings },
    nearest: found.nearest.map(({ specimen, procrustes, fit: { score, verdict } }) => ({
      name: result.specimens[specimen].name,
      procrustesDistance: procrustes,
      fit: { score, verdict },
    })),
    landmarks: plainLandmarks(found.landmarks),
    pseudolandmarks: shape?.pseudolandmarks ?? null,
    pca: shape?.scores ?? null,
  };
}

async function watched<Result>(signal: AbortSignal | undefined, start: () => Run<Result>): Promise<Result> {
  signal?.throwIfAborted();
  const { finished, cancel } = start();
  signal?.addEventListener('abort', cancel);
  return finished.finally(() => {
    signal?.removeEventListener('abort', cancel);
    signal?.throwIfAborted();
  });
}

const meshSource = (mesh: Mesh, name: string): MeshSource => ({
  fileName: withExtension(name),
  read: async () => ({ ...copyOf(mesh), space: 'LPS' }),
});

/** A name such as "sp. 2" has no extension to lose. */
const withExtension = (name: string): string =>
  /\.(ply|obj|stl|off|vt[kp]|glb|gltf|surf|wrl)(\.gz)?$/i.test(name) ? name : `${name}.ply`;

function templatesIn(
  specimens: readonly Specimen[],
  names: string[],
): { templates: Templates; warnings: string[] } {
  const warnings: string[] = [];
  const sets = specimens.flatMap(({ landmarks = [], ...mesh }, specimen) => {
    for (const { position } of landmarks) if (position) checkedPosition(position);
    if (landmarks.length === 0) return [];
    try {
      const placed = putOnSurface(landmarks, copyOf(mesh).mesh);
      warnings.push(...placed.warnings.map((warning) => `${names[specimen]}: ${warning}`));
      return { specimen, fileName: names[specimen], landmarks: placed.landmarks };
    } catch (error) {
      // The run leaves that mesh out, and says why.
      if (error instanceof InputError) return [];
      throw error;
    }
  });
  if (sets.length === 0) return { templates: { scheme: [], given: new Map() }, warnings };
  const scheme = landmarkScheme(sets);
  const given = new Map([...scheme.templates].map(([specimen, own]) => [names[specimen], own]));
  return { templates: { scheme: scheme.prototypes, given }, warnings: [...warnings, ...scheme.warnings] };
}

function collectionOf(result: CollectionResult, inOrder: string[]): Collection {
  const { analyses, mirrored, landmarks, shape } = result;
  const [{ mds, tree, nearest, compared }] = analyses;
  const names = result.specimens.map(({ name }) => name);
  const places = new Map(names.map((name, i) => [name, i]));
  const placeOf = (name: string): number => {
    const place = places.get(name) ?? places.get(specimenName(name));
    if (place === undefined) throw new RangeError(`${name} is no specimen of the collection.`);
    return place;
  };
  return {
    specimens: inOrder
      .flatMap((name) => places.get(name) ?? [])
      .map((i) => ({
        name: names[i],
        mirrored: mirrored[i],
        fragment: result.specimens[i].fragment,
        setAside: result.specimens[i].setAside ?? null,
        measurements: result.specimens[i].measurements ?? null,
        nearest: names[nearest[i]],
        landmarks: plainLandmarks(landmarks?.[i] ?? null),
        pseudolandmarks: shape?.pseudolandmarks[i].slice() ?? null,
        pca: shape?.components.map(({ scores }) => scores[i]) ?? null,
        mds: mds.map(({ scores }) => scores[i]),
      })),
    distance(a, b, kind = 'procrustes') {
      const [i, j] = [placeOf(a), placeOf(b)];
      const analysis = compared ? analyses[0] : analyses.find((one) => one.kind === kind);
      return analysis ? comparedDistance(analysis, i, j, kind) : null;
    },
    atlas: shape && atlasOf(shape, mirrored, placeOf),
    ...statisticsOf(result, placeOf),
    explained: {
      pca: shape?.components.map(({ explained }) => explained) ?? [],
      mds: mds.map(({ explained }) => explained),
    },
    tree: writeNewick(tree, names),
    checks: result.checks.map(({ specimen, kind, message }) => ({
      specimen: names[specimen],
      check: kind,
      message,
    })),
    leftOut: result.leftOut.map(({ name, problem }) => ({ name, problem })),
    warnings: result.warnings,
  };
}

function atlasOf(shape: ShapeAnalysis, mirrored: boolean[], placeOf: (name: string) => number): Atlas | null {
  if (!shape.atlas) return null;
  const [model, { fits, quality = [] }] = [modelOf(shape), shape.atlas];
  return {
    quality,
    instance(scores = []) {
      const { positions, faces } = model.instance(scores);
      return { positions: positions.map((x) => x * model.unit), faces: faces.slice() };
    },
    fit(name) {
      const i = placeOf(name);
      const { positions, faces } = fittedMesh(shape, i, mirrored[i]);
      return { positions, faces: faces.slice(), distance: fits[i].distance, turned: fits[i].turned };
    },
  };
}

function plainLandmarks(landmarks: PlacedLandmark[] | null): Placing['landmarks'] {
  return (
    landmarks?.map(({ label, position, status, description, doubt }) => ({
      label,
      position: position && [...position],
      ...(status && { status }),
      ...(description && { description }),
      doubt,
    })) ?? null
  );
}
