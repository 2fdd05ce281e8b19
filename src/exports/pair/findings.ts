import type { DiskComparison, Correspondence } from '../../pipeline/compare.ts';

/** The part of a comparison that is promised to users, in files and in the library alike. */
export interface Findings extends Pick<
  DiskComparison,
  'transportDistance' | 'procrustesDistance' | 'mirrored' | 'mirrorAmbiguous'
> {
  /** Four rows of four. */
  pose: number[][];
  correspondences: Omit<Correspondence, 'vertexA' | 'vertexB'>[];
}

export function findings(comparison: DiskComparison): Findings {
  const { transportDistance, procrustesDistance, mirrored, mirrorAmbiguous } = comparison;
  return {
    transportDistance,
    procrustesDistance,
    mirrored,
    mirrorAmbiguous,
    pose: [0, 4, 8, 12].map((start) => comparison.pose.slice(start, start + 4)),
    correspondences: comparison.correspondences.map(({ a, b, mass, cost, sigma, consistency }) => ({
      a,
      b,
      mass,
      cost,
      sigma,
      consistency,
    })),
  };
}
