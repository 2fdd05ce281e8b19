import { recordOf, sameFindings } from '../../study/record.ts';
import type { PairRecord, PairStudy } from '../../study/study.ts';
import { downloadSavedResult } from '../pair/export/saved-results.ts';
import { useKeptView } from '../pair/kept-view.ts';
import { setLandmarks, useLandmarks } from '../pair/landmarks/store.ts';
import { openWhole } from '../pair/run.ts';
import { bySide, sideNames } from '../pair/sides.ts';
import { tell, tellError, usePair } from '../pair/store.ts';
import { inspector } from '../pair/workers.ts';
import { markAsRestored } from '../settings.ts';
import { useMessages } from '../ui/messages.ts';

/** A view that is being turned is not written until it has rested this long. */
const VIEW_RESTS_MS = 400;

/** The pair on screen, or null if there is none. It is taken at once, and so lacks the maps of the vertices. */
export function pairSnapshot(): PairStudy<File> | null {
  const { sides, result, recipe, savedResults } = usePair.getState();
  const { sets, carried } = useLandmarks.getState();
  if (!sides.a && !sides.b) return null;
  return {
    kind: 'pair',
    sides: bySide((side) => sides[side] && { mesh: sides[side].file, landmarks: sets[side] }),
    ...recipe,
    results: result ? [recordOf(result.comparison, carried), ...savedResults] : [],
    view: useKeptView.getState().view,
  };
}

export async function withVertexMaps(study: PairStudy<File>): Promise<PairStudy<File>> {
  const { a, b } = study.sides;
  if (!a || !b) return study;
  const record = await inspector.call((api) => api.record({ a: a.landmarks, b: b.landmarks }));
  return { ...study, results: study.results.with(0, record) };
}

/** Calls back when the snapshot has changed. */
export function watchPair(listener: () => void): void {
  usePair.subscribe((now, before) => now.sides === before.sides || listener());
  useLandmarks.subscribe(
    (now, before) => (now.sets === before.sets && now.carried === before.carried) || listener(),
  );
  let resting: number | undefined;
  useKeptView.subscribe(() => {
    clearTimeout(resting);
    resting = window.setTimeout(listener, VIEW_RESTS_MS);
  });
}

/** Compares the surfaces again. A saved result that this does not reproduce is pointed out, and kept. */
export async function restorePair({
  sides,
  settings,
  mirrorChosen,
  partialChosen,
  posePins,
  results,
  view,
}: PairStudy<File>): Promise<void> {
  const saved = results.at(0);
  const shown = await openWhole({
    files: bySide((side) => sides[side]?.mesh ?? null),
    settings,
    mirrorChosen,
    partialChosen,
    posePins,
    onShown() {
      markAsRestored();
      if (view) useKeptView.setState({ view });
      // One step, so that Undo brings back what the same surfaces had before.
      for (const side of sideNames) setLandmarks(side, sides[side]?.landmarks ?? {}, side === 'b');
      const fresh = usePair.getState().result?.comparison;
      const reproduced = saved && fresh && sameFindings(saved, fresh);
      usePair.setState({ savedResults: results.slice(reproduced ? 1 : 0) });
      if (saved && !reproduced)
        pointOut(saved, 'The result shown was computed just now, and differs from the saved one.');
    },
  });
  if (saved && !shown && !usePair.getState().work && useMessages.getState().pair.length > 0)
    pointOut(saved, 'The study’s pair could not be compared again.');
}

function pointOut(saved: PairRecord, news: string): void {
  const { version, procrustesDistance, transportDistance, mirrored } = saved;
  const transport =
    transportDistance === null ? '' : ` and a transport distance of ${transportDistance.toFixed(4)}`;
  tell({
    text: `${news} Conformatch ${version} found a Procrustes distance of ${procrustesDistance.toFixed(4)}${transport}, with B ${mirrored ? 'a mirror image of A' : 'of the same side as A'}. The study keeps that result.`,
    tone: 'warning',
    actions: [
      {
        label: 'Download the saved result',
        apply: () => void downloadSavedResult(saved).catch(tellError),
      },
    ],
  });
}
