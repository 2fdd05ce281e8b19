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
  /** Two wholes fit so well that neither can be a part of the other. A study does not keep it. */
  plain?: boolean;
}

const PIN = 'Three pins that you place on both will settle it.';

const explanations: Record<FitReason, [reason: string, nextStep: string]> = {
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
};

/** Two whole sentences, for the app and the command line alike. */
export function explainFit({ reason }: Pick<Fit, 'reason'>): { reason: string; nextStep: string } {
  return { reason: explanations[reason][0], nextStep: explanations[reason][1] };
}
