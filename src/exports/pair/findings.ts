import type { ChangeFigures } from '../../change/figures.ts';
import type { Comparison, Correspondence } from '../../pair/compare.ts';
import { scaleOf } from '../../pair/kept-size.ts';
import { explainFit, type Fit } from '../../pair/verdict.ts';

/** The verdict, with its reason and the next step as sentences. */
export interface ExplainedFit extends Pick<Fit, 'score' | 'verdict'> {
  reason: string;
  nextStep: string;
}

/** The part of a comparison that is promised to users, in files and in the library alike. */
export interface Findings extends Pick<
  Comparison,
  | 'partial'
  | 'overlap'
  | 'transportDistance'
  | 'procrustesDistance'
  | 'gap'
  | 'mirrored'
  | 'mirrorAmbiguous'
  | 'symmetric'
> {
  fit: ExplainedFit;
  /** Four rows of four. */
  pose: number[][];
  /** The factor in the pose. */
  scale: number;
  /** Null unless size is kept. */
  change: ChangeFigures | null;
  correspondences: Omit<Correspondence, 'vertexA' | 'vertexB'>[];
}

export function findings(comparison: Comparison): Findings {
  const { fit, partial, overlap, transportDistance, procrustesDistance, gap } = comparison;
  return {
    // JSON has no NaN, which is the score of surfaces without relief.
    fit: { score: fit.score || 0, verdict: fit.verdict, ...explainFit(fit) },
    partial,
    overlap,
    transportDistance,
    procrustesDistance,
    gap,
    mirrored: comparison.mirrored,
    mirrorAmbiguous: comparison.mirrorAmbiguous,
    symmetric: comparison.symmetric,
    pose: [0, 4, 8, 12].map((start) => comparison.pose.slice(start, start + 4)),
    scale: scaleOf(comparison),
    change: comparison.kept?.figures ?? null,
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
