// Between the open studies and their stored form.
import { recordOf, sameFindings } from '../../study/record.ts';
import { noResults, type PairRecord, type Results, type Work } from '../../study/work.ts';
import { dismissAll } from '../collection/messages.ts';
import { downloadSavedResult, savedResults } from '../pair/export/saved-results.ts';
import { landmarksNow } from '../pair/landmarks/store.ts';
import { openings, openWhole } from '../pair/run.ts';
import { tell, tellError, usePair } from '../pair/store.ts';
import { loneStudy, pairKind } from '../pair/subject.ts';
import { inspector } from '../pair/workers.ts';
import { recordOf as collectionRecord, runInput } from '../document/records.ts';
import { open, setResults, useWork, type Kind } from '../document/store.ts';

function shownMeshes(): PairRecord['meshes'] | null {
  const { a, b } = usePair.getState().sides;
  return a && b && { a: a.member.mesh.hash, b: b.member.mesh.hash };
}

/** Those of the study as it is now. A pair's lack the maps of the vertices, which take time. */
export function resultsOf(kind: Kind): Results {
  const work = useWork.getState()[kind];
  if (kind === 'collection' && work) {
    const inputs = [false, true].map((byRegion) => runInput(work.present.study, byRegion));
    return {
      pairs: [],
      collections: [...new Set(inputs.flatMap((input) => collectionRecord(work, input) ?? []))],
    };
  }
  const [{ result, carried }, meshes] = [usePair.getState(), shownMeshes()];
  if (!result || !meshes) return work?.results ?? noResults;
  return { pairs: [recordOf(meshes, result.comparison, carried), ...savedResults()], collections: [] };
}

/** The work in one view, as a file holds it. A pair from a collection is saved as a study of its own. */
export function workIn(tab: Kind): Work | null {
  const work = useWork.getState()[tab === 'pair' ? pairKind() : tab];
  const study = tab === 'pair' ? loneStudy() : work?.present.study;
  if (!work || !study) return null;
  return { study, view: work.view, results: resultsOf(tab) };
}

export async function withVertexMaps(work: Work): Promise<Work> {
  const meshes = shownMeshes();
  if (work.study.kind !== 'pair' || !meshes || !usePair.getState().result) return work;
  const record = await inspector.call((api) => api.record(meshes, landmarksNow().sets));
  return { ...work, results: { ...work.results, pairs: work.results.pairs.with(0, record) } };
}

/** A pair is compared again. A saved result that this does not reproduce is pointed out, and kept. */
export async function restore(work: Work, id?: string): Promise<void> {
  if (work.study.kind === 'collection') {
    dismissAll();
    return open(work, id);
  }
  const saved = work.results.pairs.at(0);
  const shown = await openWhole(work, id, () => {
    if (saved) pointOut(saved, 'The study’s pair could not be compared again.');
  });
  if (!saved || !shown) return;
  const fresh = usePair.getState().result?.comparison;
  if (fresh && sameFindings(saved, fresh))
    setResults('pair', ({ pairs }) => ({ pairs: pairs.filter((own) => own !== saved) }));
  else if (savedResults().includes(saved))
    pointOut(saved, 'The result shown was computed just now, and differs from the saved one.');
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

/** Gives a test of whether the user has brought other files to a view since now. Slow work must then give way. */
export function overtaking(): (kind: Kind) => boolean {
  const stamps = (): Record<Kind, unknown> => ({
    pair: openings(),
    collection: useWork.getState().collection?.opening,
  });
  const before = stamps();
  return (kind) => stamps()[kind] !== before[kind];
}
