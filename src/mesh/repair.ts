import { boundaryLoops } from './half-edges.ts';
import { sizeOf } from './measures.ts';
import { faceCount, type DiskMesh, type Mesh } from './mesh.ts';
import { cleanAnyTopology } from './repair/any-topology.ts';
import { decimate } from './repair/decimate.ts';
import { fillingOf } from './repair/filling.ts';
import { RepairLog, type Repair } from './repair/log.ts';
import { mendTopology, turnOutward } from './repair/mend.ts';
import { refine } from './repair/refine.ts';
import { refusals, ShapeError, type Shape } from './repair/refusals.ts';
import { mendSlivers, thinFaces } from './repair/slivers.ts';
import { tidied, tidyFaces, type Tidied } from './repair/tidy.ts';
import { compact } from './subset.ts';

export type { Repair, Shape };

export interface Repaired {
  /** In the file's coordinates. */
  mesh: Mesh;
  /** What was wrong with the file. Decimation and refinement are not listed. */
  repairs: Repair[];
  /** The surface encloses too little to tell its outside, so the file's winding was kept. */
  nearlyFlat: boolean;
  decimated: boolean;
}

interface RepairedDisk extends Repaired {
  mesh: DiskMesh;
}

export interface Diagnosis {
  shape: Shape;
  /** The descriptions of the repairs that make it a disk. */
  repairs: string[];
  /** Why it is no disk, and the next step. */
  problem: string | null;
  /** It has a surface, of whatever topology, that can be compared. */
  comparable: boolean;
}

/** A mesh with more faces than `above` is decimated to about `to`. Those are ours to shape, so fewer may be thin. */
const DECIMATION = { above: 30_000, to: 20_000, thinnest: 0.05 };
/** No face of a result is thinner than this, as height over length. */
const DEGENERATE = 1e-7;

/**
 * Makes a disk of workable size from a scan, or throws an InputError that says why it is none. A clean disk
 * of ordinary size comes back with the same vertices and faces, in order. The input is never changed.
 */
export const repairToDisk = async (
  file: Mesh,
  { minVertices }: { minVertices: number },
): Promise<RepairedDisk> => diskFromTidy(tidied(file), minVertices);

/** The same, for a file that is tidied already. */
export async function diskFromTidy(tidy: Tidied, minVertices: number): Promise<RepairedDisk> {
  const { mesh: whole, nearlyFlat, repairs } = mend(tidy);
  const target = Math.max(DECIMATION.to, 3 * minVertices);
  const decimated = faceCount(whole) > (target * DECIMATION.above) / DECIMATION.to;
  const sound = mendSlivers(decimated ? await simplify(whole, target) : whole);
  const mesh = mendSlivers(refine(sound, minVertices));
  if (thinFaces(mesh, DEGENERATE).length > 0) throw refusals.tangled();
  const rim = Uint32Array.from(boundaryLoops(mesh)[0]);
  return { mesh: { ...mesh, rim, ...fillingOf(mesh, tidy.mesh) }, repairs, nearlyFlat, decimated };
}

/** What `repairToDisk` would say of a mesh, without the cost of decimating or refining it. */
export function diagnose(file: Mesh): Diagnosis {
  const tidy = orRefusal(() => tidied(file));
  const disk = tidy instanceof ShapeError ? tidy : orRefusal(() => mend(tidy));
  if (!(disk instanceof ShapeError))
    return {
      shape: 'disk',
      repairs: disk.repairs.map(({ description }) => description),
      problem: null,
      comparable: true,
    };
  const any = tidy instanceof ShapeError ? tidy : orRefusal(() => cleanAnyTopology(tidy));
  const comparable = !(any instanceof ShapeError);
  return {
    shape: disk.shape,
    repairs: [],
    problem: disk.message,
    comparable,
  };
}

function orRefusal<Result>(work: () => Result): Result | ShapeError {
  try {
    return work();
  } catch (error) {
    if (error instanceof ShapeError) return error;
    throw error;
  }
}

function mend(tidy: Tidied): Omit<Repaired, 'decimated'> {
  const log = new RepairLog();
  const disk = mendTopology(tidy.mesh, log);
  // Slivers are mended once the mesh has its working size.
  for (const face of thinFaces(disk)) log.noteFace('sliver', disk, face);
  const outward = tidy.outward ? { mesh: disk, nearlyFlat: false } : turnOutward(disk, log);
  return { ...outward, repairs: [...tidy.repairs, ...log.list()] };
}

/** Decimates a disk. Where that breaks it past mending, it tries again with the rim held, then with more faces. */
async function simplify(disk: Mesh, faces: number): Promise<Mesh> {
  for (let target = faces; target < faceCount(disk); target *= 2) {
    for (const lockRim of [false, true]) {
      const coarse = compact(await decimate(disk, target, lockRim));
      const mended = mendQuietly(coarse);
      const faithful = (mesh: Mesh): boolean => Math.abs(sizeOf(mesh) / sizeOf(coarse) - 1) < 0.005;
      if (!mended || !faithful(mended)) continue;
      const polished = mendSlivers(mended, DECIMATION.thinnest);
      return faithful(polished) ? polished : mended;
    }
  }
  return disk;
}

function mendQuietly(mesh: Mesh): Mesh | null {
  const log = new RepairLog();
  const mended = orRefusal(() => mendTopology(tidyFaces(mesh, log, { welding: false }), log));
  return mended instanceof ShapeError ? null : mended;
}
