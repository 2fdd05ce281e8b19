// What the user has said of a pose or a side: by choosing a pair's side, or by landmarks that no small error explains.
import { median } from 'd3-array';
import { PINS_FOR_A_POSE } from '../../align/pins.ts';
import { indices } from '../../numeric/arrays.ts';
import { hashArrays } from '../../numeric/hash.ts';
import type { Vec3 } from '../../numeric/vec3.ts';
import type { Alignment } from '../../pair/alignment.ts';
import type { Settings } from '../../pair/settings.ts';
import { byCost } from '../../shape/distance-matrix.ts';
import { check, type Check } from '../checks/check.ts';
import { revisePairs } from '../pairs/compare-pairs.ts';
import { isAbsent, type Pair } from '../pairs/distances.ts';
import { withPairs } from '../pairs/more-pairs.ts';
import type { PairOutcome } from '../pairs/pair-tasks.ts';
import { nearestWholes } from '../pairs/routes.ts';
import { readAlignments } from '../pairs/stored-pairs.ts';
import { surveyCollection, type Survey } from '../pairs/survey.ts';
import type { CollectionResult, PlacedLandmark } from '../result.ts';
import type { CollectionInput } from '../run/types.ts';
import { isConfirmed } from './pinning.ts';

/** A pair that the user would have laid otherwise. Either of the two may be the one that lies wrong. */
export interface Correction {
  pair: Pair;
  /** By the landmark's place in the list: its positions on the two, in their files' coordinates. */
  pins: Map<number, [Vec3, Vec3]>;
  mirrored?: boolean;
  /** It stands even if the surfaces then fit poorly. A file's landmarks may be what is wrong. */
  byHand: boolean;
}

/** The pose is looked at when most landmarks are off by this share of the size. Under a right one they are off by 0.02. */
const SUSPECT = 0.08;

const pinsOf = (landmarks: PlacedLandmark[][], pair: Pair): Correction['pins'] =>
  new Map(
    landmarks[0].flatMap((_, slot) => {
      const both = pair.map((i) => landmarks[i][slot]);
      return both.every(isConfirmed) ? [[slot, both.map(({ position }) => position) as [Vec3, Vec3]]] : [];
    }),
  );

/** Those that a finished result has taken in. */
export const correctionsIn = ({ checks, landmarks, mirrored }: CollectionResult): Correction[] =>
  checks
    .filter(({ kind }) => kind === 'corrected')
    .map(({ specimen, others: [anchor], landmarks: slots }) => {
      const pair: Pair = [specimen, anchor];
      return landmarks && slots.length > 0
        ? { pair, pins: pinsOf(landmarks, pair), byHand: true }
        : { pair, pins: new Map(), mirrored: mirrored[specimen] !== mirrored[anchor], byHand: true };
    });

/** The chosen sides, and then the specimens whose landmarks are farthest from where the others put them. */
export function findCorrections(
  survey: Survey,
  landmarks: PlacedLandmark[][] | null,
  sides: CollectionInput['sides'] = [],
): Correction[] {
  const { specimens, measures, graph } = survey;
  const chosen = sides.flatMap(({ a, b, mirrored }) => {
    const pair = [a, b].map((own) => specimens.findIndex(({ name }) => name === own)) as Pair;
    return pair.includes(-1) ? [] : { pair, pins: new Map(), mirrored, byHand: true };
  });
  if (!landmarks) return chosen;

  const errors = landmarks.map((own, i) => (median(own, ({ error }) => error) ?? 0) / measures[i].size);
  const suspects = byCost(indices(specimens.length), (i) => -errors[i]).filter((i) => errors[i] > SUSPECT);
  const pinned = suspects.flatMap((i): Correction[] => {
    const others = indices(specimens.length).filter((j) => j !== i && !graph.fragments.has(j));
    const other = byCost(
      others,
      (j) => Number(suspects.includes(j)) + Math.min(1, graph.distances.at(i, j)),
    ).find((j) => pinsOf(landmarks, [i, j]).size >= PINS_FOR_A_POSE);
    const byHand = landmarks[i].filter(({ state }) => state === 'checked').length >= PINS_FOR_A_POSE;
    return other === undefined ? [] : [{ pair: [i, other], pins: pinsOf(landmarks, [i, other]), byHand }];
  });
  return [...chosen, ...pinned];
}

/** Lays each specimen that lies wrong on all others anew, by way of its corrected pair. Null if all lie right. */
export async function withCorrections(
  before: Survey,
  corrections: Correction[],
): Promise<{ survey: Survey; checks: Check[] } | null> {
  const { session, table, specimens, parts } = before;
  let survey = before;
  const checks: Check[] = [];
  for (const correction of corrections) {
    survey = await withPairs(survey, [correction.pair]);
    const alignment = await realigned(survey, correction);
    if (!alignment) continue;
    const [specimen, anchor] = await wrongFirst(survey, correction.pair, alignment);
    const partners = [...new Set([anchor, ...nearestWholes(survey.graph, specimen)])];
    const lay = await layingVia(survey, specimen, anchor, alignment, partners);
    const start = Float64Array.from(Object.values(alignment.start).flat(), (value) => Number(value) || 0);
    await revisePairs(
      survey,
      partners.map((j) => [specimen, j]),
      `corrected-via-${specimens[anchor].key}-${hashArrays(start)}`,
      (_, j) => lay(j, session.fullestDistance() === 'transport'),
    );
    survey = { ...surveyCollection(session, table, survey.graph.anchors), parts };
    const cause =
      correction.pins.size > 0 ? 'the landmarks that it shares with' : 'the side that you chose for it and';
    const message = `${specimens[specimen].name} is laid on all others by ${cause} ${specimens[anchor].name}, since the surfaces alone gave it another pose or side.`;
    checks.push(
      check(specimen, 'corrected', message, { others: [anchor], landmarks: [...correction.pins.keys()] }),
    );
  }
  return checks.length > 0 ? { survey, checks } : null;
}

const settingsFor = ({ session, graph }: Survey, [i, j]: Pair): Settings => ({
  ...session.settings(),
  partial: graph.fragments.has(i) ? 'a' : graph.fragments.has(j) ? 'b' : 'never',
});

/** Null if the pair lies so already, or cannot. */
async function realigned(
  survey: Survey,
  { pair, pins, mirrored, byHand }: Correction,
): Promise<Alignment | null> {
  if (!survey.graph.sideOf(...pair)) return null;
  const present = (await readAlignments(survey, [pair]))(...pair);
  if (present.mirrored === mirrored) return null;
  const settings = settingsFor(survey, pair);
  if (mirrored !== undefined) settings.mirror = mirrored ? 'always' : 'never';
  const [a, b] = pair.map((i) => survey.specimens[i].surfaceId);
  const alignment = await survey.session.pool.run((tasks) =>
    tasks.realign(a, b, present, settings, [...pins.values()]),
  );
  return byHand || alignment?.fit.verdict !== 'poor' ? alignment : null;
}

/** If the one that lies right is laid by way of the other, it moves far from its nearest. The other does not. */
async function wrongFirst(survey: Survey, [i, j]: Pair, alignment: Alignment): Promise<Pair> {
  const { graph } = survey;
  if (graph.fragments.has(i) || graph.fragments.has(j)) return graph.fragments.has(i) ? [i, j] : [j, i];
  const harm = async (specimen: number, anchor: number): Promise<number> => {
    const nearest = nearestWholes(graph, specimen).find((k) => k !== anchor);
    if (nearest === undefined) return 1;
    const outcome = await (await layingVia(survey, specimen, anchor, alignment, [nearest]))(nearest, false);
    return 'cause' in outcome
      ? Infinity
      : outcome.alignment.procrustesDistance / graph.distances.at(specimen, nearest);
  };
  return (await harm(j, i)) < (await harm(i, j)) ? [j, i] : [i, j];
}

async function layingVia(
  survey: Survey,
  specimen: number,
  anchor: number,
  alignment: Alignment,
  partners: number[],
): Promise<(partner: number, transport: boolean) => Promise<PairOutcome>> {
  const { session, specimens } = survey;
  const guides = partners.filter((j) => j !== anchor).map((j): Pair => [anchor, j]);
  const { graph } = await withPairs(survey, guides);
  const alignmentOf = await readAlignments(
    survey,
    guides.filter((pair) => !isAbsent(graph.distances, ...pair)),
  );
  return async (j, transport) => {
    if (isAbsent(graph.distances, anchor, j)) return { cause: 'its guide could not be compared' };
    const [id, onAnchor] = [
      specimens[specimen].surfaceId,
      { surfaceId: specimens[anchor].surfaceId, alignment },
    ];
    const other = {
      surfaceId: specimens[j].surfaceId,
      alignment: j === anchor ? null : alignmentOf(anchor, j),
    };
    const options = { settings: settingsFor(survey, [specimen, j]), transport };
    return (await session.pool.run((tasks) => tasks.compareVia(id, onAnchor, [other], options)))[0];
  };
}
