// A mesh gets back the landmarks that it last had, in whichever pair it turns up, and its checks beside the same partner.
import type { GivenLandmarks } from '../../../pair/pair.ts';
import { decodeMeshLandmarks, encodeMeshLandmarks, withChecksOf } from '../../../study/mesh-landmarks.ts';
import { setLandmarks, useLandmarks } from '../../pair/landmarks/store.ts';
import { opposite, sideNames, type SideName } from '../../pair/sides.ts';
import { usePair } from '../../pair/store.ts';
import { readMeshRecord, writeMeshRecord } from './database.ts';

const KEEP_AFTER_MS = 200;

interface SideState {
  /** Its name and its shape, so that another specimen's "crown.ply" gets nothing. Empty if there is no mesh. */
  mesh: string;
  /** The mesh beside its partner. */
  pair: string;
  landmarks: GivenLandmarks;
}

function stateOf(side: SideName): SideState {
  const [mesh, partner] = [side, opposite[side]].map((name) => {
    const shown = usePair.getState().sides[name];
    return shown ? `${shown.file.name}/${shown.surface.key}` : '';
  });
  return { mesh, pair: `${mesh} beside ${partner}`, landmarks: useLandmarks.getState().sets[side] };
}

const hasChecks = ({ points }: GivenLandmarks): boolean =>
  points.some(({ checked }) => checked !== undefined);

const unwritten = new Map<string, unknown>();

export function keepMeshLandmarks(): void {
  for (const side of sideNames) {
    let last = { ...stateOf(side), mesh: '', pair: '' };
    const follow = (): void => {
      const [before, now] = [last, (last = stateOf(side))];
      const { mesh, pair, landmarks } = now;
      if (!mesh || (pair === before.pair && landmarks === before.landmarks)) return;
      // That there are none is worth keeping only where the user has removed them.
      if (landmarks.points.length > 0 || (mesh === before.mesh && before.landmarks.points.length > 0))
        keepSoon(mesh, landmarks);
      if (hasChecks(landmarks) || (pair === before.pair && hasChecks(before.landmarks)))
        keepSoon(pair, landmarks);
      else if (pair !== before.pair) void bringBack(side, now);
    };
    usePair.subscribe(follow);
    useLandmarks.subscribe(follow);
    follow();
  }
  document.addEventListener('visibilitychange', keepNow);
}

function keepSoon(key: string, landmarks: GivenLandmarks): void {
  if (unwritten.size === 0) setTimeout(keepNow, KEEP_AFTER_MS);
  unwritten.set(key, encodeMeshLandmarks(landmarks));
}

function keepNow(): void {
  // The pair holds the same landmarks, and says so if the browser cannot store them.
  for (const [key, record] of unwritten) writeMeshRecord(key, record).catch(() => {});
  unwritten.clear();
}

const read = async (key: string): Promise<GivenLandmarks | null> =>
  decodeMeshLandmarks(unwritten.get(key) ?? (await readMeshRecord(key).catch(() => null)));

/** Gives way to any landmarks that come with the mesh, as those of a study do. */
async function bringBack(side: SideName, { mesh, pair, landmarks }: SideState): Promise<void> {
  const [ofMesh, ofPair] = await Promise.all([read(mesh), read(pair)]);
  const now = stateOf(side);
  if (now.pair !== pair || now.landmarks !== landmarks) return;
  const kept = landmarks.points.length > 0 ? landmarks : ofMesh;
  if (!kept?.points.length) return;
  const restored = { ...kept, points: withChecksOf(kept.points, ofPair?.points ?? []) };
  if (kept !== landmarks || hasChecks(restored)) setLandmarks(side, restored, true);
}
