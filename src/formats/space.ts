import type { Landmark } from '../mesh/mesh.ts';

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
  return landmarks.map(({ label, position }) => ({
    label,
    position: position && [0 - position[0], 0 - position[1], position[2]],
  }));
}
