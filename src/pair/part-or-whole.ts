import { mismatch, type Cues } from '../align/pose/cues.ts';
import { rimDepth, rimHeight } from '../align/map/rims.ts';
import type { Layout } from './alignment.ts';
import type { Break } from './breaks.ts';
import type { LaidPair } from './laid-pair.ts';

/**
 * The evidence that one surface is a part of the other starts from the logarithm of what that reading gains. It grows
 * with the share of the whole that is left over, and with how well the part agrees and how much of it is matched,
 * against what is `usual` for the false parts of unlike teeth. Tuned on the broken specimens and all pairs of whole molars.
 */
const EVIDENCE = {
  leftOver: 4,
  agreement: { weight: 8, usual: 0.8, most: 0.05 },
  matched: { weight: 3, usual: 0.93 },
  /** For a disk with a notch in its rim. */
  notch: 0.7,
  /** For a closed surface that shows a break, in full once this much more of the whole is `unmatched` than of the part. */
  shownBreak: { weight: 1.8, unmatched: 0.04 },
};
/**
 * From the first amount it is worth offering, and from the second it is taken. Between them the pair is torn. Two disks
 * that fit well as wholes and show no break need the third, since a whole crown may pass for a part of an unlike one.
 */
export const NEEDED = { torn: 1.1, clear: 1.6, overGoodDisks: 2.5 };
/** Any two bones have some patch in common, so a part that covers less of the whole than `share` must agree by `then`; any two crowns have more. */
const LEAST_AGREEMENT = { always: 0.68, share: 0.5, then: 0.8, thenOfDisks: 0.85 };

/** `shown` is the break that the part shows, if the whole shows none. */
export function evidenceOfPart(
  asWholes: Cues,
  laid: LaidPair,
  shown: Break | null,
  ofDisks: boolean,
): number {
  const asPart = laid.cues();
  const {
    agreement,
    covered: [ofPart, ofWhole],
  } = asPart;
  const gain = Math.log(mismatch(asWholes) / mismatch(asPart)) + EVIDENCE.leftOver * (1 - ofWhole);
  if (ofWhole < LEAST_AGREEMENT.share && agreement < LEAST_AGREEMENT[ofDisks ? 'thenOfDisks' : 'then'])
    return -Infinity;
  if (shown?.sign !== 'face' && agreement < LEAST_AGREEMENT.always) return -Infinity;
  const { agreement: agreeing, matched, shownBreak } = EVIDENCE;
  if (shown && shown.sign !== 'notch')
    return gain + shownBreak.weight * Math.min(1, (ofPart - ofWhole) / shownBreak.unmatched);
  return (
    gain +
    (shown ? EVIDENCE.notch : 0) +
    (ofDisks ? evidenceOfRim(laid) : 0) +
    agreeing.weight * Math.min(agreeing.most, agreement - agreeing.usual) +
    matched.weight * (ofPart - matched.usual)
  );
}

/** A part that covers this share of the whole is a second opinion on the same pair. Whole calcanei give 0.95 or more. */
const NEARLY_ALL = 0.85;

/** Whether a reading as a part, which was not taken, leaves the side of two wholes open. The side of disks is their seeds' to judge. */
export const disputesSide = (asWholes: Layout, asPart: Layout, { covered: [, ofWhole] }: Cues): boolean =>
  asPart.mirrored !== asWholes.mirrored && ofWhole > NEARLY_ALL;

/**
 * A break takes a crown's rim up over its height, or lays it deep inside the whole. The false parts of unlike crowns do
 * neither. Tuned on all pairs of 116 whole molars, and 220 broken ones.
 */
const RIM = {
  height: { weight: 2, usual: -0.6, most: 0.6 },
  depth: { weight: 8, usual: 0.2 },
  least: -1,
};

/** What the rim adds to the evidence, where both are disks. */
function evidenceOfRim({ first, second, coarse }: LaidPair): number {
  const { height, depth, least } = RIM;
  return Math.max(
    least,
    Math.min(height.most, height.weight * (rimHeight(first) - height.usual)),
    Math.min(0, depth.weight * (rimDepth(first, second, coarse().forward) - depth.usual)),
  );
}
