// The library. Its types are written out here, apart from the inner ones, because they must never change.
import { compareDisks as compareSurfaces } from './pipeline/compare.ts';
import { denseMap } from './pipeline/dense-map.ts';
import { carryLandmarks, Original } from './align/original.ts';
import { prepareDisk as prepareSurface } from './pipeline/prepare.ts';
import {
  defaultSettings,
  type CompareSettings,
  type Settings,
  type SurfaceSettings,
} from './pipeline/settings.ts';
import { surfaceWarnings } from './pipeline/warnings.ts';
import type { DiskSurface } from './disk/chart.ts';
import { findings } from './exports/pair/findings.ts';
import { readOnMesh } from './formats/landmark-space.ts';
import { readMesh as readMeshFile } from './formats/read-mesh.ts';
import { InputError, namingFile } from './mesh/input-error.ts';
import type { Landmark } from './mesh/mesh.ts';
import type { Vec3 } from './numeric/vec3.ts';

export { InputError };
export type { CompareSettings, Landmark, SurfaceSettings, Vec3 };

/** A triangle mesh, as plain or typed arrays. */
export interface Mesh {
  /** x, y, z of each vertex. */
  positions: ArrayLike<number>;
  /** Three vertex indices a triangle, counted from 0. */
  faces: ArrayLike<number>;
  /** What errors call it. */
  name?: string;
}

/** A mesh with its file's own vertices, in their order. */
export interface MeshFile extends Mesh {
  positions: Float64Array;
  faces: Uint32Array;
  name: string;
  /** 3D Slicer's coordinate system: LPS unless the file says otherwise. */
  space: 'LPS' | 'RAS';
  warnings: string[];
}

declare const prepared: unique symbol;

/** What `prepare` makes: a surface that can be compared with any number of others, in the thread that made it. */
export interface Surface {
  readonly [prepared]: true;
  /** What was mended, such as "filled 1 hole". */
  readonly repairs: readonly string[];
  /** Reasons to distrust some of its results. */
  readonly warnings: readonly string[];
}

/** A sample of A and one of B that the optimal transport joins. */
export interface Correspondence {
  a: Vec3;
  b: Vec3;
  /** The share of the surface that moves between them. */
  mass: number;
  /** How much their neighbourhoods differ. */
  cost: number;
  /** The turn, in radians, that fits one neighbourhood best to the other. */
  sigma: number;
  /** How far it disagrees with the other pairs. Lower is more consistent. */
  consistency: number;
}

/** All positions are in their own mesh's coordinates. The distances do not depend on size, pose or order. */
export interface Comparison {
  /** The cost of the optimal transport, summed over the mass Q that it moves. It is a mean only where Q is 1. */
  transportDistance: number;
  /** The RMS distance between mapped points after the best rigid motion, at unit area. */
  procrustesDistance: number;
  mirrored: boolean;
  /** The other side fits almost as well. */
  mirrorAmbiguous: boolean;
  /** The rows of the 4 × 4 matrix that lays A over B, at B's area. */
  pose: number[][];
  /** The most consistent first. */
  correspondences: Correspondence[];
  /** The point of B that goes with the point of A nearest to `position`. */
  carry(position: Readonly<Vec3>): Vec3;
  /** Carries landmarks from A to B. Labels and order are kept, and a missing one stays missing. */
  carryLandmarks(landmarks: readonly Landmark[]): Landmark[];
}

const originals = new WeakMap<Surface, Original<DiskSurface>>();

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

/** Repairs, flattens and samples a mesh. Throws an InputError if it is no disk, and a RangeError for a bad setting. */
export async function prepare(mesh: Mesh, settings: Partial<SurfaceSettings> = {}): Promise<Surface> {
  checkNames(settings);
  try {
    checkMesh(mesh);
    const copy = { positions: Float64Array.from(mesh.positions), faces: Uint32Array.from(mesh.faces) };
    const inner = await prepareSurface(copy, settings);
    const repairs: readonly string[] = inner.repairs.map(({ description }) => description);
    const warnings: readonly string[] = surfaceWarnings(inner);
    const surface = { repairs, warnings } as Surface;
    originals.set(surface, new Original(inner, copy));
    return surface;
  } catch (error) {
    throw mesh?.name === undefined ? error : namingFile(mesh.name, error);
  }
}

/** Compares two surfaces that were prepared with the same settings. */
export async function compare(
  a: Surface,
  b: Surface,
  settings: Partial<CompareSettings> = {},
): Promise<Comparison> {
  const [from, to] = [originals.get(a), originals.get(b)];
  if (!from || !to) throw new TypeError('compare takes two surfaces from `await prepare(mesh)`.');
  checkNames(settings);
  for (const [name, value] of Object.entries(from.surface.settings)) {
    const given = (settings as Partial<Settings>)[name as keyof SurfaceSettings] ?? value;
    if (given !== value) throw new RangeError(`${name} is a setting of prepare, which was given ${value}.`);
  }
  const comparison = await compareSurfaces(from.surface, to.surface, settings);
  const { forward } = denseMap(from.surface, to.surface, comparison);
  return {
    ...findings(comparison),
    carry: (position) => to.position(forward(from.locate(checkedPosition(position)))),
    carryLandmarks(landmarks) {
      for (const { position } of landmarks) if (position) checkedPosition(position);
      return carryLandmarks([...landmarks], from, to, forward);
    },
  };
}

function asBytes(bytes: Uint8Array | ArrayBuffer): Uint8Array {
  if (ArrayBuffer.isView(bytes)) return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  if (typeof bytes?.byteLength === 'number') return new Uint8Array(bytes);
  throw new TypeError("Give a file's content, as a Uint8Array or an ArrayBuffer.");
}

function checkNames(settings: object): void {
  const unknown = Object.keys(settings).find((name) => !Object.hasOwn(defaultSettings, name));
  if (unknown === undefined) return;
  throw new RangeError(`${unknown} is no setting. They are ${Object.keys(defaultSettings).join(', ')}.`);
}

function checkMesh({ positions, faces }: Mesh): void {
  const fault = (problem: string): InputError =>
    new InputError(
      problem,
      'Give flat arrays: x, y, z for each vertex, and three indices from 0 for each face.',
    );
  if (positions?.length % 3 !== 0 || faces?.length % 3 !== 0) throw fault('The arrays do not hold triples.');
  for (let k = 0; k < positions.length; k++) {
    if (!Number.isFinite(positions[k])) throw fault(`positions[${k}] is ${positions[k]}.`);
  }
  for (let k = 0; k < faces.length; k++) {
    if (Number.isInteger(faces[k]) && faces[k] >= 0 && 3 * faces[k] < positions.length) continue;
    throw fault(`faces[${k}] is ${faces[k]}, and there are ${positions.length / 3} vertices.`);
  }
}

function checkedPosition(position: Readonly<Vec3>): Vec3 {
  if (position.length === 3 && position.every(Number.isFinite)) return [...position];
  throw new RangeError(`A position is three finite numbers, not ${position}.`);
}
