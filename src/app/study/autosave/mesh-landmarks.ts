// A mesh gets back the landmarks that it last had, in whichever pair it turns up.
import type { GivenLandmarks } from '../../../exports/pair/pair.ts';
import { decodeMeshLandmarks, encodeMeshLandmarks } from '../../../study/mesh-landmarks.ts';
import { setLandmarks, useLandmarks } from '../../pair/landmarks/store.ts';
import { opposite, sideNames, type SideName } from '../../pair/sides.ts';
import { usePair } from '../../pair/store.ts';
import { readMeshRecord, writeMeshRecord } from './database.ts';

const KEEP_AFTER_MS = 200;

/** Its name and its shape, so that another specimen's "crown.ply" gets nothing. */
function meshOn(side: SideName): string | null {
  const shown = usePair.getState().sides[side];
  return shown && `${shown.file.name}/${shown.surface.key}`;
}

const landmarksOn = (side: SideName): GivenLandmarks => useLandmarks.getState().sets[side];

const unwritten = new Map<string, unknown>();

export function keepMeshLandmarks(): void {
  for (const side of sideNames) {
    let [mesh, landmarks] = [null as string | null, landmarksOn(side)];
    const follow = (): void => {
      const [earlierMesh, earlier] = [mesh, landmarks];
      [mesh, landmarks] = [meshOn(side), landmarksOn(side)];
      if (!mesh || (mesh === earlierMesh && landmarks === earlier)) return;
      // An empty list is worth keeping only where the user has emptied it.
      if (landmarks.points.length > 0 || (mesh === earlierMesh && earlier.points.length > 0))
        keepSoon(mesh, encodeMeshLandmarks(landmarks, meshOn(opposite[side])));
      else if (mesh !== earlierMesh) void bringBack(side, mesh);
    };
    usePair.subscribe(follow);
    useLandmarks.subscribe(follow);
    follow();
  }
  document.addEventListener('visibilitychange', keepNow);
}

function keepSoon(mesh: string, record: unknown): void {
  if (unwritten.size === 0) setTimeout(keepNow, KEEP_AFTER_MS);
  unwritten.set(mesh, record);
}

function keepNow(): void {
  // The pair holds the same landmarks, and says so if the browser cannot store them.
  for (const [mesh, record] of unwritten) writeMeshRecord(mesh, record).catch(() => {});
  unwritten.clear();
}

/** Gives way to any landmarks that come with the mesh, as those of a study do. */
async function bringBack(side: SideName, mesh: string): Promise<void> {
  const before = landmarksOn(side);
  const record = await readMeshRecord(mesh).catch(() => null);
  if (meshOn(side) !== mesh || landmarksOn(side) !== before) return;
  const kept = decodeMeshLandmarks(record, meshOn(opposite[side]));
  if (kept?.points.length) setLandmarks(side, kept, true);
}
