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

/** Those of a lone pair whose size is kept. */
type KeptReason =
  | 'one-specimen'
  | 'changed-all-over'
  | 'on-reference'
  | 'best-fit'
  | 'little-unchanged'
  | 'nothing-unchanged'
  | 'parts-moved'
  | 'could-slide'
  | 'reference-differs';

/** Whether a map can be trusted. */
export interface Fit {
  /** How well the relief agrees where the map lands: 1 for a copy, and under 0.7 for unrelated bones. */
  score: number;
  verdict: (typeof verdicts)[number];
  reason: FitReason;
  /** Where it is open whether a surface is a part of the other, that surface's key. */
  rivalPart: string | null;
  /** Two wholes fit so well that neither can be a part of the other. A study does not keep it. */
  plain?: boolean;
}

export interface PairFit extends Omit<Fit, 'reason'> {
  reason: FitReason | KeptReason;
}

const MARK = 'Mark what did not change as the reference: paint it in the app, or give --reference.';
const PIN = 'Three pins that you place on both will settle it.';

const explanations: Record<PairFit['reason'], [reason: string, nextStep: string]> = {
  agrees: ['The relief agrees where the surfaces are matched.', 'Look over any carried landmarks.'],
  'agrees-as-part': [
    'One is a part of the other, and the relief agrees there.',
    'Look over landmarks near the break. The distance is over the overlap, so do not set it beside those of whole pairs.',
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
  pose: [
    'Another pose fits almost as well: the surfaces can be turned, slid or set end for end.',
    `Check that like features are matched. ${PIN}`,
  ],
  'may-be-part': [
    'One surface fits about as well as a part of the other.',
    'If it is broken or cut short, compare it as a part.',
  ],
  'may-be-whole': [
    'One surface was taken as a part of the other, but they fit about as well as two wholes.',
    'If nothing is missing, compare them as wholes.',
  ],
  pins: ['No map comes near all the pins.', 'Check that each pin marks the same point on both surfaces.'],
  'one-specimen': [
    'These are two scans of one specimen, laid together at true size on what did not change.',
    'Check that what shows no change is what you expect.',
  ],
  'changed-all-over': [
    'These are two scans of one specimen that has grown or shrunk evenly all over, laid together at true size.',
    'If a part did not change, mark it as the reference.',
  ],
  'on-reference': [
    'A is laid on B at true size, on the reference.',
    'Check that the reference shows no change.',
  ],
  'best-fit': [
    'The mirror image of A is laid on B at true size, where it fits best all over.',
    'To fit on one part, mark it as the reference.',
  ],
  'little-unchanged': ['Too little is unchanged to fix the pose, so the change may be wrong.', MARK],
  'nothing-unchanged': [
    'No part is the same on both, so A is laid where it fits best all over, which spreads any change.',
    MARK,
  ],
  'parts-moved': ['Two parts fit in different poses, so it is open which of them did not change.', MARK],
  'could-slide': [
    'What the fit rests on is too small or too even to fix the pose: A could slide or turn on it.',
    'Mark a reference that is wide and has relief: paint it in the app, or give --reference.',
  ],
  'reference-differs': [
    'The reference is not the same on both surfaces.',
    'Leave out of it whatever may have changed.',
  ],
};

/** Two whole sentences, for the app and the command line alike. */
export function explainFit({ reason }: Pick<PairFit, 'reason'>): { reason: string; nextStep: string } {
  return { reason: explanations[reason][0], nextStep: explanations[reason][1] };
}
