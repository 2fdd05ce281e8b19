/** 3D Slicer's two coordinate systems. They differ by (−x, −y, z). */
export type Space = 'LPS' | 'RAS';

/** Slicer takes a mesh for LPS unless its header says otherwise. */
export const spaceInHeader = (header: string): Space => (/SPACE\s*=\s*RAS/i.test(header) ? 'RAS' : 'LPS');
