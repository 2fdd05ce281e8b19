import type { Cues } from '../align/pose/cues.ts';

export const verdicts = ['good', 'doubtful', 'poor'] as const;
export const fitReasons = [
  'agrees',
  'agrees-as-part',
  'agrees-but-chipped',
  'stretched',
  'weak',
  'unrelated',
  'side',
  'pose',
  'may-be-part',
  'may-be-whole',
  'pins',
] as const;
export type FitReason = (typeof fitReasons)[number];

/** Whether a map can be trusted. */
export interface Fit {
  /** How well the relief agrees where the map lands: 1 for a copy, and under 0.7 for unrelated bones. */
  score: number;
  verdict: (typeof verdicts)[number];
  reason: FitReason;
  /** Where it is open whether a surface is a part of the other, that surface's key. */
  rivalPart: string | null;
}

/** What is known of a map besides its cues. */
export interface Doubts {
  isPart: boolean;
  /** The map was found with the help of two disks. */
  ofDisks: boolean;
  /** The best pose on the other side, or another on this side, fits almost as well. */
  side: boolean;
  pose: boolean;
  rivalPart: string | null;
  /** Of two wholes, only one has a fracture face, a large hole or a notch in its rim. */
  showsBreak: boolean;
  /** No map comes near all the pins. */
  pins: boolean;
}

/**
 * The agreement from which a fit is good, and under which it is poor. Two disks need less, as their rims
 * hold them and leave the search less to choose from. Two wholes must also be `covered` so far, within that `gap`. From `plain` on, no fragment of half the area or more fitted as
 * a whole. Tuned on all the real sets, on which unrelated bones reach 0.67 as wholes and 0.75 as parts.
 */
const LIMITS = { good: 0.77, goodForDisks: 0.72, poor: 0.65, covered: 0.92, gap: 0.011, plain: 0.8 };

/** Whether the cues alone would make a fit good. */
export function agreesWell(
  { agreement, covered, gap }: Cues,
  { isPart, ofDisks }: Pick<Doubts, 'isPart' | 'ofDisks'>,
): boolean {
  const isCovered = isPart || (Math.min(...covered) >= LIMITS.covered && gap < LIMITS.gap);
  return isCovered && agreement >= (ofDisks ? LIMITS.goodForDisks : LIMITS.good);
}

export function judgeFit(cues: Cues, distance: number, doubts: Doubts): Fit {
  const { agreement } = cues;
  const fit = (verdict: Fit['verdict'], reason: FitReason): Fit => ({
    score: agreement,
    verdict,
    reason,
    rivalPart: doubts.rivalPart,
  });
  if (!(agreement >= LIMITS.poor)) return fit('poor', 'unrelated');
  if (doubts.pins) return fit('doubtful', 'pins');
  if (doubts.rivalPart) return fit('doubtful', doubts.isPart ? 'may-be-whole' : 'may-be-part');
  if (doubts.side) return fit('doubtful', 'side');
  if (doubts.pose) return fit('doubtful', 'pose');
  if (!agreesWell(cues, doubts)) return fit('doubtful', 'weak');
  if (doubts.showsBreak && distance > STRETCHED) return fit('doubtful', 'stretched');
  if (doubts.isPart) return fit('good', 'agrees-as-part');
  return fit('good', doubts.showsBreak ? 'agrees-but-chipped' : 'agrees');
}

/**
 * The Procrustes distance from which the warp may have stretched a snapped shaft over a whole one, whose smooth relief
 * then agrees. Tuned on long bones that had lost a fifth or more.
 */
const STRETCHED = 0.045;

/** A fit as two wholes that no fit as a fragment would beat. */
export const isPlainlyGood = ({ reason, score }: Fit, distance: number, ofDisks: boolean): boolean =>
  reason === 'agrees' && score >= LIMITS.plain && (ofDisks || distance < STRETCHED);

const PIN = 'Three pins that you place on both will settle it.';

const explanations: Record<FitReason, [reason: string, nextStep: string]> = {
  agrees: ['The relief agrees where the surfaces are matched.', 'Look over any carried landmarks.'],
  'agrees-as-part': [
    'One is a part of the other, and the relief agrees there.',
    'Look over landmarks near the break.',
  ],
  'agrees-but-chipped': [
    'The relief agrees, but one surface has a break or a hole that the other lacks.',
    'Look over landmarks near it: as two wholes, even a lost one gets a place.',
  ],
  stretched: [
    'One surface has a break that the other lacks, and the map may stretch it over what is lost.',
    'If a piece is missing, compare it as a part.',
  ],
  weak: [
    'The relief of the two surfaces agrees only in part, so the map may be wrong in places.',
    `Check that like features are matched. ${PIN}`,
  ],
  unrelated: [
    'The relief of the two surfaces does not agree, so the map and the distances are not to be trusted.',
    'Check that both are the same element. If they are, pin three points on both.',
  ],
  side: [
    'The mirror image fits almost as well.',
    'Check left against right, and set the side if you know it.',
  ],
  pose: ['Another pose fits almost as well.', `Check that the ends are matched rightly. ${PIN}`],
  'may-be-part': [
    'One surface fits about as well as a part of the other.',
    'If it is broken or cut short, compare it as a part.',
  ],
  'may-be-whole': [
    'One surface was taken as a part of the other, but they fit about as well as two wholes.',
    'If nothing is missing, compare them as wholes.',
  ],
  pins: ['No map comes near all the pins.', 'Check that each pin marks the same point on both surfaces.'],
};

/** Two whole sentences, for the app and the command line alike. */
export function explainFit({ reason }: Pick<Fit, 'reason'>): { reason: string; nextStep: string } {
  return { reason: explanations[reason][0], nextStep: explanations[reason][1] };
}
