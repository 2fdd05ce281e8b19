import type { Landmark } from '../mesh/mesh.ts';
import type { Vec3 } from '../numeric/vec3.ts';

/** 3D Slicer's two coordinate systems. They differ by (−x, −y, z). */
export type Space = 'LPS' | 'RAS';

/** Slicer takes a mesh for LPS unless its header says otherwise. */
export const spaceInHeader = (header: string): Space => (/SPACE\s*=\s*RAS/i.test(header) ? 'RAS' : 'LPS');

/** A null space is "that of the mesh", and changes nothing. */
export function convertSpace(
  landmarks: readonly Landmark[],
  from: Space | null,
  to: Space | null,
): Landmark[] {
  if (from === null || to === null || from === to) return [...landmarks];
  // 0 − x, unlike −x, makes no negative zero.
  return movedLandmarks(landmarks, ([x, y, z]) => [0 - x, 0 - y, z]);
}

/** The landmarks in other places, with all else that is known of them. A missing one stays missing. */
export function movedLandmarks(landmarks: readonly Landmark[], move: (position: Vec3) => Vec3): Landmark[] {
  return landmarks.map((landmark) => ({
    ...landmark,
    position: landmark.position && move(landmark.position),
  }));
}
