import { leastBy, sum } from '../numeric/arrays.ts';
import { distance, vec3At } from '../numeric/vec3.ts';
import type { Cues, Evidence } from './cues.ts';
import type { Fit, FitReason } from './verdict.ts';

export type Weights = Cues & { constant: number };

/** Fitted by `npm run bench:judge`. */
export const WEIGHTS: Weights = {
  constant: -4.5,
  relief: 4.6,
  detail: 2.9,
  unmatched: -33.4,
  edge: 4.4,
  size: 0.6,
  part: -4.1,
  smallness: -5.3,
  behind: -18.1,
};

/** All in log-odds. */
export const LIMITS = {
  /** The score under which a fit is poor, and from which it can be good. A part needs more, since its search may miss the right place. */
  poor: -1,
  good: { wholes: 0.5, part: 2.5 },
  /** A good fit leads each reading that differs from it by so much. */
  lead: 1.5,
  /** Two wholes with this score, and next to nothing against them from an edge, are not searched for a part. A part with it ends the search. */
  plain: 4,
  noEdge: 0.5,
  /** Nor are two that fit well, and lead by so much what either scores as a part in the same place. */
  noPart: 2.5,
  /** Where one side leads by less, the surfaces are asked whether they are symmetric. */
  symmetry: 10,
};

/** Two poses differ if they put a surface this far apart on average, in the working frame. */
const OTHER_POSE = 0.1;
/** A surface can slide unnoticed if its firmness is under this share of what its relief falls short by. */
const SLIDES = 0.06;

/** The log-odds that a reading is right, against the two surfaces having nothing in common. */
export const scoreOf = (cues: Cues, weights = WEIGHTS): number =>
  weights.constant + sum((Object.keys(cues) as (keyof Cues)[]).map((cue) => weights[cue] * cues[cue]));

export interface Judgement<Some extends Evidence> {
  best: Some;
  fit: Fit;
  symmetric: boolean;
  mirrorAmbiguous: boolean;
  /** The best's score, and its lead over all that differ in which surface is a part. */
  odds: { score: number; overOtherKinds: number };
}

/** What the readings' evidence leaves out. */
export interface Circumstances<Some> {
  /** Whether a whole of this reading is its own mirror image. */
  isSymmetric(reading: Some): boolean;
  /** Null unless pins have fixed the pose. */
  missesPins: ((reading: Some) => boolean) | null;
}

/** Takes the reading with the best score. The verdict is that score and its lead, and the reason is how its rival differs. */
export function judge<Some extends Evidence>(
  all: Some[],
  { isSymmetric, missesPins }: Circumstances<Some>,
  weights = WEIGHTS,
): Judgement<Some> {
  const scored = (reading: Some): number => scoreOf(reading.cues, weights);
  const bestOf = (some: Some[]): Some => leastBy(some, (reading) => -scored(reading));
  const first = bestOf(all);
  const symmetric =
    all.some(
      (other) => other.mirrored !== first.mirrored && scored(first) - scored(other) < LIMITS.symmetry,
    ) && isSymmetric(first);
  // It is only by chance that a symmetric surface fits better mirrored, so that counts for nothing against the other side.
  const readings = symmetric ? all.filter(({ mirrored }) => !mirrored) : all;
  const top = bestOf(readings);
  // A part that neither fits well nor leads is no ground to call a specimen broken.
  const wholes = readings.filter((other) => !other.part && scored(top) - scored(other) < LIMITS.lead);
  const best = scored(top) < LIMITS.good.part && wholes.length > 0 ? bestOf(wholes) : top;
  const score = scored(best) - (symmetric ? weights.behind * best.cues.behind : 0);

  const rivals = readings.filter((other) => scored(best) - scored(other) < LIMITS.lead);
  // The search for a part is a second opinion on the side of two wholes. Where it differs, they need a longer lead.
  const parts = readings.filter(({ part }) => part);
  const isDisputed = parts.length > 0 && bestOf(parts).mirrored !== best.mirrored;
  const leadOver = ({ part }: Some): number => LIMITS.lead - (isDisputed && !part ? weights.part : 0);
  const otherSide = readings.some(
    (other) => other.mirrored !== best.mirrored && scored(best) - scored(other) < leadOver(other),
  );
  const otherKind = rivals.find(({ part }) => part !== best.part);
  const otherPose = rivals.some((other) => other.part === best.part && posesDiffer(best, other));
  const slides =
    best.firmness < SLIDES * (1 - best.agreement) &&
    !missesPins &&
    weights.unmatched * best.cues.unmatched > LIMITS.poor;
  const edgeCost = -weights.edge * best.cues.edge;
  const isBroken = !best.part && edgeCost > LIMITS.lead;

  const reasonOf = (): FitReason => {
    // What slides in itself has too little relief to disagree.
    if (slides) return 'pose';
    if (!(score >= LIMITS.poor)) return 'unrelated';
    if (missesPins?.(best)) return 'pins';
    if (otherSide) return 'side';
    if (otherKind) return best.part ? 'may-be-whole' : 'may-be-part';
    if (otherPose) return 'pose';
    if (score < LIMITS.good[best.part ? 'part' : 'wholes']) return isBroken ? 'stretched' : 'weak';
    return best.part ? 'agrees-as-part' : isBroken ? 'agrees-but-chipped' : 'agrees';
  };
  const reason = reasonOf();
  return {
    best,
    symmetric,
    mirrorAmbiguous: symmetric || otherSide,
    odds: {
      score,
      overOtherKinds:
        scored(best) - Math.max(...readings.filter(({ part }) => part !== best.part).map(scored)),
    },
    fit: {
      score: best.agreement,
      verdict: reason === 'unrelated' ? 'poor' : reason.startsWith('agrees') ? 'good' : 'doubtful',
      reason,
      rivalPart: reason.startsWith('may-be') ? (best.part ?? otherKind?.part ?? null) : null,
      plain: reason === 'agrees' && score >= LIMITS.plain && edgeCost < LIMITS.noEdge,
    },
  };
}

function posesDiffer({ images }: Evidence, other: Evidence): boolean {
  const apart = Array.from({ length: images.length / 3 }, (_, k) =>
    distance(vec3At(images, k), vec3At(other.images, k)),
  );
  return sum(apart) > OTHER_POSE * apart.length;
}
