import type { Side } from '../align/candidate.ts';
import { PINS_FOR_A_POSE, swappedPins, type Pin } from '../align/pins.ts';
import { isSymmetric } from '../align/pose/symmetry.ts';
import { lazy } from '../numeric/memo.ts';
import { rootArea, type Surface } from '../surface/surface.ts';
import type { Alignment, Layout } from './alignment.ts';
import { evidenceFor, type Evidence } from './cues.ts';
import { judgeInTurn } from './in-turn.ts';
import { judge, type Judgement } from './judge.ts';
import { laidPair } from './laid-pair.ts';
import { isSwapped } from './order.ts';
import { eitherAsPart, partSearches } from './part-fit.ts';
import { strayPins } from './pin-warnings.ts';
import { byPins, ranked, type Reading } from './reading.ts';
import type { CompareSettings } from './settings.ts';
import { wholeCandidates } from './whole-fit.ts';
import { intactShare } from './working-surfaces.ts';
import { mayHideBreak, wholesOrPart } from './worn-break.ts';

export type AlignSettings = Pick<CompareSettings, 'mirror' | 'map' | 'partial'>;

type Weighed = Evidence & { reading: Reading };

/** A reading that is this far behind in its search cannot win, and is not worth a warp. */
export const HOPELESS = 0.4;

/** Finds the side, the pose and the dense map that fit best, how far that map is from a rigid motion, and whether to trust it. */
export function align(
  a: Surface,
  b: Surface,
  { mirror, map, partial }: AlignSettings,
  pins: readonly Pin[] = [],
): Alignment {
  if (isSwapped(a, b)) {
    const other = partial === 'a' ? 'b' : partial === 'b' ? 'a' : partial;
    return align(b, a, { mirror, map, partial: other }, swappedPins(pins));
  }
  const sides = possibleSides(a, b, mirror);
  const known = new Map<Layout['start'], Evidence>();
  const judged = (readings: Reading[]): Judgement<Weighed> => {
    const weighed = byPins(a, b, readings, pins)
      .filter(({ behind }) => behind < HOPELESS)
      .map((reading) => {
        const evidence = known.get(reading.start) ?? evidenceFor(a, b, reading);
        known.set(reading.start, evidence);
        return { ...evidence, cues: { ...evidence.cues, behind: reading.behind }, reading };
      });
    return judge(weighed, {
      isSymmetric: ({ part }) => [a, b].some((surface) => surface.key !== part && isSymmetric(surface)),
      missesPins:
        pins.length < PINS_FOR_A_POSE ? null : ({ reading }) => strayPins(a, b, reading, pins).length > 0,
    });
  };
  if (partial === 'a' || partial === 'b') {
    const searches =
      partial === 'a' ? partSearches(a, b, sides, pins) : partSearches(b, a, sides, swappedPins(pins));
    return finish(a, b, judgeInTurn([], { searches }, judged));
  }

  const wholes = wholeReadings(a, b, sides, map, pins);
  const asWholes = judged(wholes);
  if (partial === 'never' || map === 'conformal') return finish(a, b, asWholes);
  const { inPlace, searches } = eitherAsPart(a, b, sides, pins, asWholes.best.reading);
  const parts = { inPlace, searches: searches.map(lazy) };
  const found = finish(a, b, judgeInTurn(wholes, parts, judged));
  return mayHideBreak(a, b, found)
    ? wholesOrPart(found, finish(a, b, judgeInTurn([], parts, judged)))
    : found;
}

/** Where turning a flat surface over fits no better, its file is believed. */
const TURNING_HANDICAP = 1.05;

/** The surfaces are in the order of `isSwapped`. */
export const wholeReadings = (...search: Parameters<typeof wholeCandidates>): Reading[] =>
  ranked(
    wholeCandidates(...search).map((found) => ({
      ...found,
      part: null,
      cost: (found.turnedOver ? TURNING_HANDICAP : 1) * found.score,
    })),
  );

function finish(
  a: Surface,
  b: Surface,
  { best: { reading }, fit, symmetric, mirrorAmbiguous }: Judgement<Weighed>,
): Alignment {
  const { first, second, there, back } = laidPair(a, b, reading);
  const { mirrored, turnedOver, start, part } = reading;
  // From the working frames to unit area, which for a part is that of its whole.
  const [ofFirst, ofSecond] = [part ? second : first, second].map(
    (surface) => surface.scale / rootArea(surface),
  );
  const measured = {
    procrustesDistance: (there().residual * ofSecond + back().residual * ofFirst) / 2,
    part: part && { key: part.key, ofPart: there().overlap * intactShare(first), ofWhole: back().overlap },
  };
  const plain = fit.plain && !mayHideBreak(a, b, measured);
  return { mirrored, turnedOver, start, fit: { ...fit, plain }, symmetric, mirrorAmbiguous, ...measured };
}

function possibleSides(a: Surface, b: Surface, mirror: CompareSettings['mirror']): Side[] {
  const mirrorings = mirror === 'auto' ? [false, true] : [mirror === 'always'];
  const facings = a.nearlyFlat || b.nearlyFlat ? [false, true] : [false];
  return facings.flatMap((turnedOver) => mirrorings.map((mirrored) => ({ mirrored, turnedOver })));
}
