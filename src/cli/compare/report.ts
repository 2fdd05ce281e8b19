import type { Pair } from '../../pair/pair.ts';
import { isSideInDoubt } from '../../exports/pair/warnings.ts';
import { counted } from '../../mesh/wording.ts';
import type { Amount } from '../../change/figures.ts';
import type { Comparison } from '../../pair/compare.ts';
import { scaleOf } from '../../pair/kept-size.ts';
import { explainFit } from '../../pair/verdict.ts';
import { transportIsMeaningful } from '../../pair/warnings.ts';
import { twoColumns } from '../text.ts';

type Row = [string, string];

/** The result in words, with the fit first. */
export function report(pair: Pair, folder: string | undefined): string {
  const { a, b, comparison } = pair;
  const { fit, partial, procrustesDistance } = comparison;
  const { reason, nextStep } = explainFit(fit);
  const rows: Row[] = [
    ['Fit', `${fit.verdict} (${fit.score.toFixed(2)}). ${reason}`],
    ['Next step', nextStep],
    ['A', a.fileName],
    ['B', b.fileName],
    ...partRows(comparison),
    ...sizeRows(comparison),
    ['Procrustes distance', procrustesDistance.toFixed(4) + (partial ? ' over the overlap' : '')],
    ...transportRows(pair),
    ['Side', sideInWords(comparison)],
  ];
  const { correspondences, pins } = comparison;
  if (correspondences.length > 0)
    rows.push(['Matches', counted(correspondences.length, 'pair of samples', 'pairs of samples')]);
  if (pins.length > 0) rows.push(['Pins', `${pins.length}`]);
  if (folder) rows.push(['Results', folder]);
  return twoColumns(rows);
}

/** The flags that show the other readings of a doubtful result. */
export function otherReadings({ a, comparison }: Pair): string[] {
  const { fit, partial, mirrored } = comparison;
  const notes = [];
  if (isSideInDoubt(comparison))
    notes.push(`The side is ambiguous. To see the other, add --mirror ${mirrored ? 'never' : 'always'}.`);
  if (fit.rivalPart) {
    const part = fit.rivalPart === a.surface.key ? 'a' : 'b';
    notes.push(
      partial
        ? 'To compare them as wholes, add --partial never.'
        : `To compare ${part.toUpperCase()} as a part, add --partial ${part}.`,
    );
  }
  return notes;
}

const rounded = (value: number): number => Number(value.toPrecision(3));

function sizeRows(comparison: Comparison): Row[] {
  if (!comparison.kept) {
    return [
      ['Scale', `A was scaled by ${Number(scaleOf(comparison).toPrecision(4))} to the size of B`],
      ['Gap', `${rounded(comparison.gap)} in the units of B’s file`],
    ];
  }
  const { noise, unchanged, mean, rms, p95, lost, gained } = comparison.kept.figures;
  const inWords = ({ volume, area, depth }: Amount): string =>
    depth > 0
      ? `volume ${rounded(volume)}, area ${rounded(area)}, greatest depth ${rounded(depth)}`
      : 'nothing';
  return [
    ['Scale', 'A keeps its size, and the change is in the files’ units'],
    ['Lost', inWords(lost)],
    ['Gained', inWords(gained)],
    ['Unchanged', `${Math.round(100 * unchanged)}% of the area, with a noise of ${rounded(noise)}`],
    ['A outside B', `mean ${rounded(mean)}, RMS ${rounded(rms)}, 95% within ${rounded(p95)}`],
  ];
}

function partRows({ partial, overlap }: Comparison): Row[] {
  if (!partial) return [];
  const [part, whole, share] = partial === 'a' ? ['A', 'B', overlap.b] : ['B', 'A', overlap.a];
  return [['Overlap', `${part} is a part of ${whole}, and has ${Math.round(100 * share)}% of it`]];
}

function transportRows({ a, b, comparison }: Pair): Row[] {
  const { transportDistance, partial } = comparison;
  if (transportDistance === null) return [];
  const cause = partial ? 'it matches a part with a whole' : 'of a deep pocket';
  const caveat = transportIsMeaningful(a.surface, b.surface, comparison)
    ? ''
    : ` (which means little, because ${cause})`;
  return [['Transport distance', transportDistance.toFixed(4) + caveat]];
}

function sideInWords(comparison: Comparison): string {
  const side = comparison.mirrored ? 'B is a mirror image of A' : 'B is not a mirror image of A';
  if (comparison.settings.mirror !== 'auto') return `${side} (as --mirror says)`;
  if (comparison.symmetric) return 'The surfaces are symmetric, so they are taken as they are';
  return comparison.mirrorAmbiguous ? `${side} (ambiguous)` : side;
}
