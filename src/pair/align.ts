import type { Side } from '../align/candidate.ts';
import { PINS_FOR_A_POSE, swappedPins, type Pin } from '../align/pins.ts';
import { leastBy } from '../numeric/arrays.ts';
import { rootArea, type Surface } from '../surface/surface.ts';
import type { Alignment } from './alignment.ts';
import { loneBreak } from './breaks.ts';
import { laidPair } from './laid-pair.ts';
import { isSwapped } from './order.ts';
import { fitPart } from './part-fit.ts';
import { disputesSide, evidenceOfPart, NEEDED } from './part-or-whole.ts';
import { intactShare } from './working-surfaces.ts';
import { strayPins } from './pin-warnings.ts';
import type { Reading } from './reading.ts';
import type { CompareSettings } from './settings.ts';
import { agreesWell, isPlainlyGood, judgeFit, type Fit } from './verdict.ts';
import { fitWholes, usesDisks } from './whole-fit.ts';

export type AlignSettings = Pick<CompareSettings, 'mirror' | 'map' | 'partial'>;

/** Finds the side, the pose and the dense map that fit best, how far that map is from a rigid motion, and whether to trust it. */
export function align(
  a: Surface,
  b: Surface,
  { mirror, map, partial }: AlignSettings,
  pins: readonly Pin[] = [],
): Alignment & { fit: Fit } {
  if (isSwapped(a, b)) {
    const other = partial === 'a' ? 'b' : partial === 'b' ? 'a' : partial;
    return align(b, a, { mirror, map, partial: other }, swappedPins(pins));
  }
  const sides = possibleSides(a, b, mirror);
  if (partial === 'a' || partial === 'b') return finish(a, b, fitPart(a, b, [partial], sides, pins), pins);

  const whole = fitWholes(a, b, sides, map, pins);
  const asWhole = finish(a, b, whole, pins);
  if (partial === 'never' || map === 'conformal') return asWhole;
  if (isPlainlyGood(asWhole.fit, asWhole.procrustesDistance, usesDisks(a, b))) return asWhole;
  const shown = loneBreak(a, b, whole);
  // Ranked together, the order that the break speaks for could lose to the other.
  const searches: ('a' | 'b')[][] = shown ? [['a'], ['b']] : [['a', 'b']];
  const wholeCues = laidPair(a, b, whole).cues();
  const weighed = searches.map((parts) => {
    const reading = fitPart(a, b, parts, sides, pins, whole);
    const ownBreak = shown?.key === reading.part?.key ? shown : null;
    return {
      reading,
      evidence: evidenceOfPart(wholeCues, laidPair(a, b, reading), ownBreak, usesDisks(a, b)),
    };
  });
  const { reading, evidence } = leastBy(weighed, (one) => -one.evidence);
  const areGoodDisks = usesDisks(a, b) && !shown && agreesWell(wholeCues, { isPart: false, ofDisks: true });
  if (evidence > (areGoodDisks ? NEEDED.overGoodDisks : NEEDED.clear)) return finish(a, b, reading, pins);
  if (evidence > NEEDED.torn) return finish(a, b, whole, pins, reading.part?.key);
  return !usesDisks(a, b) && disputesSide(whole, reading, laidPair(a, b, reading).cues())
    ? finish(a, b, { ...whole, mirrorAmbiguous: true }, pins)
    : asWhole;
}

function finish(
  a: Surface,
  b: Surface,
  { poseAmbiguous, ...reading }: Reading,
  pins: readonly Pin[],
  rivalPart: string | null = null,
): Alignment & { fit: Fit } {
  const { first, second, there, back, cues } = laidPair(a, b, reading);
  const { part } = reading;
  // From the working frames to unit area, which for a part is that of its whole.
  const [ofFirst, ofSecond] = [part ? second : first, second].map(
    (surface) => surface.scale / rootArea(surface),
  );
  const procrustesDistance = (there().residual * ofSecond + back().residual * ofFirst) / 2;
  return {
    ...reading,
    procrustesDistance,
    part: part && { key: part.key, ofPart: there().overlap * intactShare(first), ofWhole: back().overlap },
    fit: judgeFit(cues(), procrustesDistance, {
      isPart: part !== null,
      ofDisks: !part && usesDisks(a, b),
      side: reading.mirrorAmbiguous && !reading.symmetric,
      pose: poseAmbiguous,
      rivalPart,
      showsBreak: !part && loneBreak(a, b, reading) !== null,
      pins: pins.length >= PINS_FOR_A_POSE && strayPins(a, b, reading, pins).length > 0,
    }),
  };
}

function possibleSides(a: Surface, b: Surface, mirror: CompareSettings['mirror']): Side[] {
  const mirrorings = mirror === 'auto' ? [false, true] : [mirror === 'always'];
  const facings = a.nearlyFlat || b.nearlyFlat ? [false, true] : [false];
  return facings.flatMap((turnedOver) => mirrorings.map((mirrored) => ({ mirrored, turnedOver })));
}
