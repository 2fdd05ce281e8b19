import { boundaryLoops } from './half-edges.ts';
import { sizeOf } from './measures.ts';
import { faceCount, type DiskMesh, type Mesh } from './mesh.ts';
import { decimate } from './repair/decimate.ts';
import { RepairLog, type Repair } from './repair/log.ts';
import { mendTopology, turnOutward } from './repair/mend.ts';
import { refine } from './repair/refine.ts';
import { refusals, ShapeError, type Shape } from './repair/refusals.ts';
import { mendSlivers, thinFaces } from './repair/slivers.ts';
import { tidyFaces } from './repair/tidy.ts';
import { compact } from './subset.ts';

export type { Repair, Shape };

export interface RepairedDisk {
  /** In the file's coordinates. */
  mesh: DiskMesh;
  /** What was wrong with the file. Decimation and refinement are not listed. */
  repairs: Repair[];
  /** The surface encloses too little to tell its outside, so the file's winding was kept. */
  nearlyFlat: boolean;
  decimated: boolean;
}

export interface Diagnosis {
  shape: Shape;
  /** The descriptions of the repairs that make it a disk. */
  repairs: string[];
  /** Why it is no disk, and the next step. */
  problem: string | null;
}

/** A mesh with more faces than `above` is decimated to about `to`. Those are ours to shape, so fewer may be thin. */
const DECIMATION = { above: 30_000, to: 20_000, thinnest: 0.05 };
/** No face of a result is thinner than this, as height over length. */
const DEGENERATE = 1e-7;

/**
 * Makes a disk of workable size from a scan, or throws an InputError that says why it is none. A clean disk
 * of ordinary size comes back with the same vertices and faces, in order. The input is never changed.
 */
export async function repairToDisk(
  file: Mesh,
  { minVertices }: { minVertices: number },
): Promise<RepairedDisk> {
  const { mesh: whole, nearlyFlat, log } = mend(file);
  const target = Math.max(DECIMATION.to, 3 * minVertices);
  const decimated = faceCount(whole) > (target * DECIMATION.above) / DECIMATION.to;
  const sound = decimated
    ? mendSlivers(await simplify(whole, target), DECIMATION.thinnest)
    : mendSlivers(whole);
  const mesh = mendSlivers(refine(sound, minVertices));
  if (thinFaces(mesh, DEGENERATE).length > 0) throw refusals.tangled();
  const rim = Uint32Array.from(boundaryLoops(mesh)[0]);
  return { mesh: { ...mesh, rim }, repairs: log.list(), nearlyFlat, decimated };
}

/** What `repairToDisk` would say of a mesh, without the cost of decimating or refining it. */
export function diagnose(file: Mesh): Diagnosis {
  try {
    return {
      shape: 'disk',
      repairs: mend(file)
        .log.list()
        .map((repair) => repair.description),
      problem: null,
    };
  } catch (error) {
    if (error instanceof ShapeError) return { shape: error.shape, repairs: [], problem: error.message };
    throw error;
  }
}

function mend(file: Mesh, welding = true): { mesh: Mesh; nearlyFlat: boolean; log: RepairLog } {
  const log = new RepairLog();
  try {
    const disk = mendTopology(tidyFaces(file, log, { welding }), log);
    for (const face of thinFaces(disk)) log.noteFace('sliver', disk, face);
    return { ...turnOutward(disk, log), log };
  } catch (error) {
    // A sound disk stays one although two stretches of its rim meet, as in a sheet rolled to a tube.
    const open = error instanceof ShapeError && error.shape !== 'closed' && log.has('weld');
    const unwelded = open ? attempt(() => mend(file, false)) : null;
    if (unwelded?.log.list().length === 0) return unwelded;
    throw error;
  }
}

/** Decimates a disk. Where that breaks it past mending, it tries again with the rim held, then with more faces. */
async function simplify(disk: Mesh, faces: number): Promise<Mesh> {
  for (let target = faces; target < faceCount(disk); target *= 2) {
    for (const lockRim of [false, true]) {
      const coarse = compact(await decimate(disk, target, lockRim));
      const log = new RepairLog();
      const mended = attempt(() => mendTopology(tidyFaces(coarse, log, { welding: false }), log));
      if (mended && Math.abs(sizeOf(mended) / sizeOf(coarse) - 1) < 0.005) return mended;
    }
  }
  return disk;
}

function attempt<Result>(step: () => Result): Result | null {
  try {
    return step();
  } catch (error) {
    if (error instanceof ShapeError) return null;
    throw error;
  }
}
