import type { Change } from '../change/deviation.ts';
import type { ChangeFigures } from '../change/figures.ts';
import type { Comparison } from './compare.ts';

export interface KeptSize {
  change: Change;
  figures: ChangeFigures;
  /** What the comparison said before. The map and the distances still rest on it. */
  shapes: Pick<Comparison, 'pose' | 'gap' | 'fit' | 'mirrorAmbiguous'>;
}

/** The comparison as it was before size was kept. */
export const asShapes = ({ kept, ...comparison }: Comparison): Comparison => ({
  ...comparison,
  ...kept?.shapes,
});

/** The factor in the pose. */
export const scaleOf = ({ pose, kept }: Comparison): number =>
  kept ? 1 : Math.hypot(pose[0], pose[1], pose[2]);
