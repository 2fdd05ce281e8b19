import { memoize } from '../numeric/memo.ts';
import type { Surface } from '../surface/surface.ts';
import { cuesOf, type Cues } from './cues.ts';
import { searchPoses } from './pose-search.ts';
import { coarseWarps } from './coarse-map.ts';

export function mirrorCues(surface: Surface): Cues & { misfit: number } {
  const [pose] = searchPoses(surface.nodes, surface.nodes, [{ mirrored: true, turnedOver: false }]).poses;
  return {
    misfit: pose.misfit,
    ...cuesOf(
      surface,
      surface,
      coarseWarps(surface, surface, pose, { ...pose, unlikeness: 0.01 }, false).forward,
    ),
  };
}

export const isSymmetric = memoize((surface: Surface): boolean => mirrorCues(surface).agreement > 0.95);
