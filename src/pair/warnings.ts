import { gather } from '../numeric/arrays.ts';
import { heaviestPatch, patchesAt } from '../disk/patches.ts';
import { defaultSettings } from './settings.ts';
import { isDisk, type SampledDisk } from '../disk/chart.ts';
import { twinsOf } from '../mesh/half-edges.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { hiddenShare } from '../mesh/outside.ts';
import { components, isLarge } from '../mesh/repair/components.ts';
import { memoize } from '../numeric/memo.ts';
import { isPatch } from '../surface/axes.ts';
import type { Surface } from '../surface/surface.ts';
import type { Layout } from './alignment.ts';

/** A whole surface weighs 1, so a heavier patch has met a peak of density that its grid cannot resolve. */
const IMPOSSIBLE_MASS = 1.5;

export const hasDeepPocket = ({ density, disk, samples }: SampledDisk): boolean =>
  !(
    heaviestPatch(patchesAt(density, gather(disk, 2, samples), defaultSettings), defaultSettings) <
    IMPOSSIBLE_MASS
  );

const largePieces = memoize((mesh: Mesh): number => {
  const { parts } = components(mesh, twinsOf(mesh.faces));
  return parts.filter((part) => isLarge(part, parts[0])).length;
});

export const POCKET_WARNING =
  'The surface has a pocket or spike so deep that flattening shrinks it to a point, and its transport distances mean little. Use the Procrustes distance, which is not affected.';

/** What a user should know before trusting this surface's results. A deep pocket matters only to a transport distance. */
export function surfaceWarnings(surface: Surface, { transported = true } = {}): string[] {
  if (isDisk(surface)) return transported && surface.hasPocket ? [POCKET_WARNING] : [];
  const pieces = largePieces(surface.mesh);
  if (pieces === 1) return [];
  return [
    `It has ${pieces} separate pieces, which are compared as one specimen. To keep one, use the app's scissors, or conformatch cut --piece.`,
  ];
}

/** Inner walls count from this share of the area, if the other surface has `fewer` times as much. Skulls have 0.45 to 0.5. */
const INNER_WALLS = { least: 0.1, fewer: 0.4 };

const hiddenShareOf = memoize((surface: Surface): number =>
  isPatch(surface) ? 0 : hiddenShare(surface.mesh),
);

/** For a surface whose inside is joined to its outside, where the other has no such inside. */
export function innerWallWarnings(surface: Surface, other: Surface): string[] {
  const share = hiddenShareOf(surface);
  if (share < INNER_WALLS.least || hiddenShareOf(other) > INNER_WALLS.fewer * share) return [];
  return [
    `${Math.round(100 * share)}% of it is inner wall, which the other surface lacks. To keep only what can be seen from outside, use the app's scissors, or conformatch cut --outside.`,
  ];
}

/** It is not without two disks, nor with a deep pocket, nor where one covers only a part of the other. */
export function transportIsMeaningful(a: Surface, b: Surface, { part }: Pick<Layout, 'part'>): boolean {
  return !part && [a, b].every((surface) => isDisk(surface) && !surface.hasPocket);
}
