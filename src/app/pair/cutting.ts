import type { Settings } from '../../pair/settings.ts';
import type { Specimen } from '../../study/study.ts';
import { cutOf, keepPart, wholeAgain } from '../cut/cut-specimen.ts';
import { offers, openCutting, type CutRequest } from '../cut/request.ts';
import { letter, opposite, sideNames, type SideName } from './sides.ts';
import { tell, usePair, type Refused } from './store.ts';
import { pairKind, pairStudy, specimenOn } from './subject.ts';

/** The refused files that the cutting view is sure to help with, A before B. */
function waiting(): Refused[] {
  const { refused } = usePair.getState();
  return sideNames.flatMap((name) =>
    refused.filter(({ side, shape }) => side === name && offers[shape] && shape !== 'other'),
  );
}

const placeInPair = (
  side: SideName,
  { scan, cut }: Specimen,
  { topology }: Settings,
): Omit<CutRequest, 'shape' | 'use'> => ({
  file: scan.file,
  earlier: cut?.choice,
  anyShape: topology !== 'disk',
  letter: letter[side],
  hasPartner: usePair.getState().sides[opposite[side]] !== null,
});

function cutRefused({ specimen, settings, side, shape, replace }: Refused): void {
  const next = waiting().find((other) => other.side !== side)?.specimen.scan.file.name;
  const use: CutRequest['use'] = async (kept, choice) => {
    const cut = await cutOf(pairStudy(), specimen, kept, choice);
    const shown = replace({ ...specimen, cut });
    // The view stays open for the one that waits.
    if (next) await shown;
  };
  openCutting({ ...placeInPair(side, specimen, settings), shape, next, use });
}

export function cutLoaded(side: SideName): void {
  const [specimen, kind] = [specimenOn(side), pairKind()];
  if (!specimen) return;
  openCutting({
    ...placeInPair(side, specimen, usePair.getState().recipe.settings),
    shape: 'disk',
    useWhole: wholeAgain(kind, specimen),
    use: (kept, choice) => keepPart(kind, specimen, kept, choice),
  });
}

usePair.subscribe(({ refused }, before) => {
  for (const one of refused.filter((other) => !before.refused.includes(other))) {
    const label = offers[one.shape];
    const actions = label ? [{ label, apply: () => cutRefused(one), keepsMessage: true }] : [];
    tell({ tone: 'error', text: one.message, actions });
  }
});

// A run that ends in a refusal leads straight on. With two, the second is refused again once the first is cut.
usePair.subscribe(({ work }, before) => {
  if (work || !before.work) return;
  // A run that is overtaken ends too, but the next one clears its refusals at once.
  queueMicrotask(() => {
    const first = waiting().at(0);
    if (first) cutRefused(first);
  });
});
