import { proxy } from 'comlink';
import { create } from 'zustand';
import type { RegionProgress } from '../../../collection/regions/find.ts';
import type { Outline } from '../../../collection/regions/outline.ts';
import { patchFiles, type Region } from '../../../study/region.ts';
import { pageWorker } from '../../../workers/collection/page/page-worker.ts';
import { Cancelled } from '../../../workers/on-demand-worker.ts';
import { historyOf, redone, stepped, undone, type History } from '../../ui/history.ts';
import { tellError } from '../messages.ts';
import { show } from '../run.ts';
import { useSelection } from '../selection.ts';
import { amend, collectionSnapshot, isFinished, useCollection } from '../store.ts';
import { usualOptions } from '../usual-options.ts';
import { asShown, asWholes } from './snapshots.ts';

interface RegionWork {
  history: History<Region<File> | undefined>;
  /** Null unless the region is being found. */
  search: RegionProgress | null;
}

export const useRegionWork = create<RegionWork>(() => ({ history: historyOf(undefined), search: null }));

const finder = pageWorker();

function travel(step: (history: RegionWork['history']) => RegionWork['history']): void {
  // The present region has gained patches or a comparison since it was drawn, and Redo must bring those back too.
  const history = step({ ...useRegionWork.getState().history, present: collectionSnapshot()?.region });
  useRegionWork.setState({ history });
  amend({ region: history.present });
}

/** Null removes the region. Whatever was found from the last outline goes, until Undo. */
export const setOutline = (outline: Outline<File> | null): void =>
  travel((history) => stepped(history, outline ? { outline, patches: null, compared: null } : undefined));

export const undo = (): void => travel(undone);
export const redo = (): void => travel(redone);

export async function findOnAll(): Promise<void> {
  const snapshot = collectionSnapshot();
  if (!isFinished(snapshot) || !snapshot.region) return;
  const { result, meshes, region } = snapshot;
  const hear = (search: RegionProgress): void =>
    useRegionWork.setState((work) => (work.search ? { search } : {}));
  useRegionWork.setState({ search: { phase: 'prepare', done: 0, total: meshes.length, secondsLeft: null } });
  try {
    const patches = await finder.call((api) =>
      api.findRegion({ result, meshes }, region.outline, proxy(hear)),
    );
    amend({ region: { ...region, patches } });
  } catch (error) {
    if (error instanceof Cancelled) return;
    tellError(error);
  }
  stopFinding();
}

export function stopFinding(): void {
  finder.close();
  useRegionWork.setState({ search: null });
}

/** Puts the patches in the place of the specimens. A few get the transport distance unasked. */
export function compareByRegion(): void {
  const whole = collectionSnapshot();
  if (!whole?.region) return;
  const { region } = whole;
  const { distances } = usualOptions(whole.options.settings, patchFiles(region).length);
  const options = { ...whole.options, distances };
  const compared = { options, edits: [], result: null, ...region.compared, shown: true };
  show(asShown({ ...whole, region: { ...region, compared } }));
  useSelection.setState({ page: 'distances' });
}

/** Back from the patches to the whole specimens, if those are not on screen already. */
export function showWholes(): void {
  const snapshot = collectionSnapshot();
  if (snapshot?.whole) show(asWholes(snapshot, false));
}

useCollection.subscribe(({ snapshot }, { snapshot: before }) => {
  const [now, then] = [snapshot, before].map((own) => own?.whole ?? own);
  const isSameRun = now?.result?.analyses === then?.result?.analyses && now?.meshes === then?.meshes;
  if (!isSameRun) useRegionWork.setState({ history: historyOf(undefined) });
  if (!isSameRun || now?.region?.outline !== then?.region?.outline) stopFinding();
});
