import { proxy } from 'comlink';
import type { RegionProgress } from '../../../collection/regions/find.ts';
import { patchesOf } from '../../../study/members.ts';
import * as region from '../../../study/region.ts';
import type { Attachment, Study } from '../../../study/study.ts';
import { pageWorker } from '../../../workers/collection/page/page-worker.ts';
import { Cancelled } from '../../../workers/on-demand-worker.ts';
import { act, amend, setView, studyOf, useWork } from '../../document/store.ts';
import { specimenNamed } from '../changes.ts';
import { tellError } from '../messages.ts';
import { useRun } from '../run.ts';
import { useSelection } from '../selection.ts';
import { collectionSnapshot, isFinished, isRegionIncomplete, keyOf, watchSnapshot } from '../store.ts';
import { usualOptions } from '../usual-options.ts';

const finder = pageWorker();

/** Null removes the region. Whatever was found from the last outline goes, until Undo. */
export function setOutline(outline: { specimen: string; patch: Attachment } | null): void {
  const scan = outline && specimenNamed(outline.specimen)?.scan.hash;
  if (scan === undefined) return;
  const words = outline ? 'The region was outlined anew.' : 'The region was cleared.';
  const aloud = !outline || !!studyOf('collection')?.region?.patches;
  act(
    'collection',
    words,
    (study) => region.setOutline(study, scan && outline ? { scan, patch: outline.patch } : null),
    { aloud },
  );
}

export async function findOnAll(): Promise<void> {
  const [snapshot, searched] = [collectionSnapshot(), studyOf('collection')];
  if (!isFinished(snapshot) || !snapshot.region || !searched) return;
  const {
    result,
    meshes,
    region: { outline },
  } = snapshot;
  const hear = (search: RegionProgress): void => useRun.setState((run) => (run.search ? { search } : {}));
  useRun.setState({ search: { phase: 'prepare', done: 0, total: meshes.length, secondsLeft: null } });
  try {
    const patches = await finder.call((api) => api.findRegion({ result, meshes }, outline, proxy(hear)));
    const found = (study: Study): Study => region.addPatches(study, searched, patches);
    if (searched.region?.patches) amend('collection', found);
    else act('collection', 'The region was found on all.', found);
  } catch (error) {
    if (error instanceof Cancelled) return;
    tellError(error);
  }
  stopFinding();
}

export function stopFinding(): void {
  finder.close();
  useRun.setState({ search: null });
}

/** Puts the patches in the place of the specimens. A few get the transport distance unasked. */
export function compareByRegion(): void {
  amend('collection', (study) => {
    const { distances } = usualOptions(study.options.settings, patchesOf(study).size);
    return study.region?.options ? study : region.setOptions(study, { ...study.options, distances }, true);
  });
  setView('collection', { byRegion: true });
  useSelection.setState({ page: 'distances' });
}

export const showWholes = (): void => setView('collection', { byRegion: false });

// The region follows the specimens: those that come, or whose maps change, are searched as soon as they are compared.
watchSnapshot((now, before) => {
  const isSame = keyOf(now) === keyOf(before) && now?.region === before?.region;
  if (!isSame) stopFinding();
  const study = useWork.getState().collection?.present.study;
  if (isFinished(now) && !(isSame && before?.result) && study && isRegionIncomplete(study)) void findOnAll();
});
