// The library. It has the command's defaults.
import { onFile } from './exports/pair/change-files.ts';
import { findings } from './exports/pair/findings.ts';
import { carriesNothing, crossings, pinsOf, type Pair, type PairSide } from './pair/pair.ts';
import { pairWarnings } from './exports/pair/warnings.ts';
import { carryLandmarks } from './align/map/original.ts';
import { readOnMesh } from './formats/landmark-space.ts';
import { readMesh as readMeshFile } from './formats/read-mesh.ts';
import { asBytes, checkedPosition, checkNames, copyOf } from './library/arguments.ts';
import type {
  Collection,
  CollectionOptions,
  CompareOptions,
  Comparison,
  Identification,
  Mesh,
  MeshFile,
  Restoration,
  Specimen,
  Surface,
  SurfaceSettings,
  Watching,
} from './library/types.ts';
import { InputError, namingFile } from './mesh/input-error.ts';
import type { Landmark } from './mesh/mesh.ts';
import type { Vec3 } from './numeric/vec3.ts';
import { compare as compareSurfaces } from './pair/compare.ts';
import { prepare as prepareSurface } from './pair/prepare.ts';
import { resolveSettings, type Settings } from './pair/settings.ts';
import { atTrueSize } from './pair/true-size.ts';
import { surfaceWarnings } from './pair/warnings.ts';

export { InputError };
export type { Landmark, Vec3 };
export type * from './library/types.ts';

interface Prepared extends Omit<PairSide, 'fileName'> {
  name?: string;
  settings: Settings;
}

const prepared = new WeakMap<Surface, Prepared>();

/** Reads PLY, OBJ, STL, OFF, VTK, VTP or GLB, gzipped or not. The content decides, and `name` is for messages. */
export async function readMesh(bytes: Uint8Array | ArrayBuffer, name = 'mesh'): Promise<MeshFile> {
  const { mesh, space, warnings } = await readMeshFile(asBytes(bytes), name);
  return { positions: mesh.positions, faces: mesh.faces, name, space, warnings };
}

/**
 * Reads the landmarks of `mesh`, in its coordinates. From a file of many specimens it takes the one with the
 * mesh's name. Those that lie off the surface are flipped or scaled onto it, or else become missing, with a warning.
 */
export async function readLandmarks(
  bytes: Uint8Array | ArrayBuffer,
  mesh: MeshFile,
  name = 'landmarks',
): Promise<{ landmarks: Landmark[]; warnings: string[] }> {
  const { points, warnings } = readOnMesh(asBytes(bytes), name, { name: mesh.name, space: mesh.space, mesh });
  return { landmarks: points, warnings };
}

/** Repairs and samples a mesh, and flattens it if it is a disk. Throws an InputError, or a RangeError for a bad setting. */
export async function prepare(mesh: Mesh, given: Partial<SurfaceSettings> = {}): Promise<Surface> {
  checkNames(given);
  const settings = resolveSettings(given);
  try {
    const sound = copyOf(mesh);
    const surface = await prepareSurface(sound.mesh, settings);
    const repairs: readonly string[] = surface.repairs.map(({ description }) => description);
    const warnings: readonly string[] = [...sound.warnings, ...surfaceWarnings(surface)];
    const handle = { repairs, warnings } as Surface;
    prepared.set(handle, { name: mesh.name, mesh: sound.mesh, space: 'LPS', surface, settings });
    return handle;
  } catch (error) {
    throw mesh?.name === undefined ? error : namingFile(mesh.name, error);
  }
}

/** Compares two surfaces that were prepared with the same settings, and finds out whether one is a part of the other, or a second scan of it. */
export async function compare(
  first: Surface,
  second: Surface,
  { pins = [], reference, ...settings }: CompareOptions = {},
): Promise<Comparison> {
  const [from, to] = [prepared.get(first), prepared.get(second)];
  if (!from || !to) throw new TypeError('compare takes two surfaces from `await prepare(mesh)`.');
  checkNames(settings);
  for (const name of ['samples', 'radius', 'angles', 'rings', 'topology'] as const) {
    const [value, given] = [from.settings[name], (settings as Partial<Settings>)[name]];
    if (given !== undefined && given !== value)
      throw new RangeError(`${name} is a setting of prepare, which was given ${value}.`);
  }
  const points = pins.map(({ label, a, b }, k) => ({
    label: label ?? `pin ${k + 1}`,
    position: checkedPosition(a),
    checked: checkedPosition(b),
  }));
  const a: PairSide = {
    ...from,
    fileName: from.name ?? 'A',
    landmarks: { points, format: 'csv', space: null },
  };
  const b: PairSide = { ...to, fileName: to.name ?? 'B' };
  if (reference && settings.size === 'ignore')
    throw new RangeError('reference keeps size, so size cannot be ignore.');
  const sources = { files: () => ({ a: a.mesh, b: b.mesh }), reference: reference && copyOf(reference).mesh };
  const shapes = await compareSurfaces(a.surface, b.surface, settings, { pins: pinsOf({ a, b }) });
  const comparison = await atTrueSize(a.surface, b.surface, shapes, sources);
  return resultOf({ a, b, comparison });
}

/**
 * Compares the specimens, and gives their sides, neighbours, landmarks, PCA, MDS and tree. It works in the calling
 * thread and keeps all in memory. A specimen that cannot be used is left out; fewer than two are an InputError.
 */
export async function compareCollection(
  specimens: readonly Specimen[],
  options: CollectionOptions = {},
): Promise<Collection> {
  return (await import('./library/collection.ts')).compareCollection(specimens, options);
}

/** Finds a new scan's nearest specimens, its PCA scores and its landmarks. It may be broken. The collection does not change. */
export async function identify(
  collection: Collection,
  mesh: Mesh,
  options: Watching = {},
): Promise<Identification> {
  return (await import('./library/collection.ts')).identify(collection, mesh, options);
}

/** Makes a fragment whole: one of the collection, by its name, or a new scan. Throws an InputError if that scan is whole, or like none. */
export async function restore(
  collection: Collection,
  fragment: Mesh | string,
  options: Watching = {},
): Promise<Restoration> {
  return (await import('./library/collection.ts')).restore(collection, fragment, options);
}

function resultOf(pair: Pair): Comparison {
  const { from, to, map } = crossings(pair).a;
  const carried = (landmarks: readonly Landmark[]): Landmark[] => {
    for (const { position } of landmarks) if (position) checkedPosition(position);
    if (carriesNothing(pair)) return landmarks.map((landmark) => ({ ...landmark, position: null }));
    return carryLandmarks([...landmarks], from, to, map);
  };
  return {
    ...findings(pair.comparison),
    warnings: pairWarnings(pair),
    carry: (position) => carried([{ label: '', position: checkedPosition(position) }])[0].position,
    carryLandmarks: carried,
    signedDistances(side = 'a') {
      if (side !== 'a' && side !== 'b') throw new RangeError(`A side is a or b, not ${side}.`);
      const { kept } = pair.comparison;
      return kept ? onFile(pair[side].mesh, kept.change[side]).distances : null;
    },
  };
}
