import { flatRollup, group, mean, sort } from 'd3-array';
import type { DistanceKind } from '../../shape/distance-matrix.ts';
import { nearestAmong } from '../pairs/analyse.ts';
import { isCounted, type Analysis, type Specimen } from '../result.ts';

/** Each labelled specimen is given the label of its nearest among those of other individuals. */
export interface Classification {
  kind: DistanceKind;
  correct: number;
  total: number;
  /** The share that would be right if each were given the label of a random one of those. */
  chance: number;
  misplaced: { specimen: number; nearest: number }[];
  /** How many of each label were taken for each, in order of label. Pairs that never occur are left out. */
  confusion: { label: string; takenFor: string; count: number }[];
  /** Not scored, since no other individual has their label. They can still be another's nearest. */
  alone: number[];
}

/**
 * Leave-one-individual-out. Fragments are classified, but only counted specimens are neighbours. A specimen with no
 * entry in `individuals` is one by itself. Null if there is nothing to tell apart.
 */
export function classify(
  analysis: Analysis,
  specimens: Pick<Specimen, 'fragment' | 'setAside'>[],
  values: (string | null)[],
  individuals: (string | null)[] = [],
): Classification | null {
  const labelled = [...values.keys()].filter(
    (i) => values[i] !== null && !specimens[i].setAside && analysis.nearest[i] !== i,
  );
  const known = labelled.filter((i) => isCounted(specimens[i]));
  const [byLabel, byIndividual] = [values, individuals].map((column) => group(known, (i) => column[i] ?? i));
  if (byLabel.size < 2) return null;
  const nearestOf = nearestAmong(analysis, known);
  const trials = labelled.map((specimen) => {
    const own = new Set(byIndividual.get(individuals[specimen] ?? specimen));
    const alike = (byLabel.get(values[specimen] ?? '') ?? []).filter((i) => !own.has(i)).length;
    let nearest = nearestOf(specimen);
    if (alike > 0 && own.has(nearest))
      nearest = nearestAmong(
        analysis,
        known.filter((i) => !own.has(i)),
      )(specimen);
    return { specimen, nearest, chance: alike && alike / (known.length - own.size) };
  });
  const scored = trials.filter(({ chance }) => chance > 0);
  if (scored.length === 0) return null;
  const misplaced = scored.filter(({ specimen, nearest }) => values[specimen] !== values[nearest]);
  const cells = flatRollup(
    scored,
    (own) => own.length,
    ({ specimen }) => values[specimen] ?? '',
    ({ nearest }) => values[nearest] ?? '',
  );
  return {
    kind: analysis.kind,
    correct: scored.length - misplaced.length,
    total: scored.length,
    chance: mean(scored, ({ chance }) => chance) ?? 0,
    misplaced: misplaced.map(({ specimen, nearest }) => ({ specimen, nearest })),
    confusion: sort(
      cells,
      ([label]) => label,
      ([, takenFor]) => takenFor,
    ).map(([label, takenFor, count]) => ({ label, takenFor, count })),
    alone: trials.filter(({ chance }) => chance === 0).map(({ specimen }) => specimen),
  };
}
