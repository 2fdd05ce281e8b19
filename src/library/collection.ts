import { comparedDistance } from '../collection/pairs/compared-pairs.ts';
import { catalogueOf } from '../collection/identify/catalogue.ts';
import { startIdentify } from '../collection/identify/identify.ts';
import { pseudolandmarkCounts } from '../collection/atlas/pseudolandmarks.ts';
import type { CollectionResult, PlacedLandmark } from '../collection/result.ts';
import { inThreadHost, memoryStore } from '../collection/run/in-thread.ts';
import { startCollection } from '../collection/run/run.ts';
import type { Store } from '../collection/store/store.ts';
import { pairChoices, type Run } from '../collection/run/types.ts';
import type { SourceFile } from '../collection/intake/source-file.ts';
import { writeNewick } from '../exports/collection/newick.ts';
import { specimenName } from '../formats/file-name.ts';
import { MOST_NON_FINITE } from '../formats/meshes/builder.ts';
import { encode } from '../formats/text.ts';
import { writeLandmarks } from '../formats/write-landmarks.ts';
import { writePly } from '../formats/write-mesh.ts';
import { InputError } from '../mesh/input-error.ts';
import { resolveSettings } from '../pair/settings.ts';
import { checkedPosition, checkMesh, checkNames } from './arguments.ts';
import type {
  Collection,
  CollectionOptions,
  Identification,
  Mesh,
  Placing,
  Specimen,
  Watching,
} from './types.ts';

/** The store has the prepared surfaces, so a collection does not hold on to its meshes. */
const finished = new WeakMap<Collection, { result: CollectionResult; store: Store }>();

export async function compareCollection(
  specimens: readonly Specimen[],
  options: CollectionOptions,
): Promise<Collection> {
  const {
    onProgress,
    signal,
    pairs = 'all',
    pseudolandmarks = pseudolandmarkCounts.usual,
    transport,
    ...given
  } = options;
  checkNames(given);
  checkOptions({ pairs, pseudolandmarks, partial: given.partial });
  if (!Array.isArray(specimens) || !specimens.every((specimen) => typeof specimen?.name === 'string'))
    throw new TypeError('compareCollection takes a list of meshes, each with a name.');
  const input = {
    meshes: specimens.map((mesh) => meshFile(mesh, mesh.name)),
    landmarks: specimens.flatMap(landmarkFile),
  };
  const store = memoryStore();
  const result = await watched(signal, () =>
    startCollection(
      input,
      {
        settings: resolveSettings(given),
        distances: transport ? ['procrustes', 'transport'] : ['procrustes'],
        pseudolandmarks,
        pairs,
      },
      inThreadHost(store),
      { onProgress: ({ phase, done, total }) => onProgress?.({ phase, done: total > 0 ? done / total : 1 }) },
    ),
  );
  const collection = collectionOf(
    result,
    input.meshes.map(({ fileName }) => specimenName(fileName)),
  );
  finished.set(collection, { result, store });
  return collection;
}

export async function identify(
  collection: Collection,
  mesh: Mesh,
  { onProgress, signal }: Watching,
): Promise<Identification> {
  const { result, store } = finished.get(collection) ?? {};
  if (!result)
    throw new TypeError('identify takes the result of `await compareCollection(specimens)`, and a mesh.');
  const [found] = await watched(signal, () =>
    startIdentify(
      { catalogue: catalogueOf(result), meshes: [] },
      [meshFile(mesh, mesh?.name ?? 'scan')],
      inThreadHost(memoryStore(store)),
      ({ done }) => onProgress?.({ phase: 'identify', done }),
    ),
  );
  if ('problem' in found) throw new InputError(found.problem, 'The collection is unchanged.');
  onProgress?.({ phase: 'identify', done: 1 });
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

function checkOptions({ pairs = 'all', pseudolandmarks = 0, partial = 'auto' }: CollectionOptions): void {
  const { min, max } = pseudolandmarkCounts;
  if (!pairChoices.includes(pairs)) throw new RangeError(`pairs must be all or nearest, not ${pairs}.`);
  if (partial !== 'auto' && partial !== 'never')
    throw new RangeError(`partial must be auto or never, not ${partial}.`);
  if (
    pseudolandmarks !== 0 &&
    !(Number.isInteger(pseudolandmarks) && pseudolandmarks >= min && pseudolandmarks <= max)
  )
    throw new RangeError(
      `pseudolandmarks must be 0 or a whole number from ${min} to ${max}, not ${pseudolandmarks}.`,
    );
}

/** A run reads files. Binary PLY loses no precision, and is made only when it is read. */
function meshFile(mesh: Mesh, name: string): SourceFile {
  return {
    fileName: withExtension(name),
    async read() {
      checkMesh(mesh, MOST_NON_FINITE);
      return writePly({ positions: Float64Array.from(mesh.positions), faces: Uint32Array.from(mesh.faces) });
    },
  };
}

/** A name such as "sp. 2" has no extension to lose. */
const withExtension = (name: string): string =>
  /\.(ply|obj|stl|off|vt[kp]|glb|gltf|surf|wrl)(\.gz)?$/i.test(name) ? name : `${name}.ply`;

function landmarkFile({ name: given, landmarks = [] }: Specimen): SourceFile[] {
  if (landmarks.length === 0) return [];
  for (const { position } of landmarks) if (position) checkedPosition(position);
  const name = specimenName(withExtension(given));
  const bytes = encode(writeLandmarks('mrk.json', [{ name, landmarks: [...landmarks] }], 'LPS'));
  return [{ fileName: `${name}.mrk.json`, read: async () => bytes }];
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
