// The scans that are held beside a collection, and what it says of them. None of this is part of the study.
import { proxy } from 'comlink';
import { create } from 'zustand';
import type { IdentifyOutcome, IdentifyProgress } from '../../../collection/identify/types.ts';
import { specimenName } from '../../../formats/file-name.ts';
import { Cancelled } from '../../../workers/on-demand-worker.ts';
import { inWords } from '../messages.ts';
import { addToCollection } from '../open.ts';
import { useSelection } from '../selection.ts';
import { collectionSnapshot, isFinished, useCollection } from '../store.ts';
import { identifier } from '../workers.ts';

interface Scans {
  files: File[];
  shown: File | null;
  /** By the present result. A file that has none is waiting. */
  outcomes: ReadonlyMap<File, IdentifyOutcome>;
  working: { file: File; progress: IdentifyProgress | null } | null;
}

export const useScans = create<Scans>(() => ({ files: [], shown: null, outcomes: new Map(), working: null }));

/** A scan takes the place of an earlier one of its name. */
export function holdScans(scans: File[]): void {
  const names = new Set(scans.map(({ name }) => specimenName(name)));
  releaseScans(useScans.getState().files.filter(({ name }) => names.has(specimenName(name))));
  useScans.setState(({ files }) => ({ files: [...files, ...scans], shown: scans[0] }));
  useSelection.setState({ page: 'identify', picked: [] });
  void identifyNext();
}

export function releaseScans(scans: File[]): void {
  const { files, shown, outcomes, working } = useScans.getState();
  const kept = files.filter((file) => !scans.includes(file));
  useScans.setState({
    files: kept,
    shown: shown && kept.includes(shown) ? shown : (kept.at(0) ?? null),
    outcomes: new Map([...outcomes].filter(([file]) => kept.includes(file))),
  });
  if (working && !kept.includes(working.file)) identifier.close();
}

/** They are let go once the collection has them. */
export async function addScans(scans: File[]): Promise<void> {
  const before = collectionSnapshot()?.meshes;
  await addToCollection(scans);
  if (collectionSnapshot()?.meshes === before) return;
  releaseScans(scans);
  const picked = scans.length === 1 ? [specimenName(scans[0].name)] : [];
  if (useScans.getState().files.length === 0) useSelection.setState({ page: 'distances', picked });
}

/** One at a time, so that each answer shows as soon as it is known. */
async function identifyNext(): Promise<void> {
  const study = collectionSnapshot();
  const { files, shown, outcomes, working } = useScans.getState();
  const file = [...(shown ? [shown] : []), ...files].find((one) => !outcomes.has(one));
  if (!file || working || !isFinished(study)) return;
  useScans.setState({ working: { file, progress: null } });
  const hear = (progress: IdentifyProgress): void =>
    useScans.setState(({ working }) => (working?.file === file ? { working: { file, progress } } : {}));
  const { result, meshes } = study;
  const answers = await identifier
    .call((api) => api.identify({ result, meshes }, [file], proxy(hear)))
    .catch((error) =>
      error instanceof Cancelled
        ? []
        : [{ name: specimenName(file.name), fileName: file.name, problem: inWords(error) }],
    );
  useScans.setState(({ outcomes }) => ({
    working: null,
    outcomes: new Map([...outcomes, ...answers.map((answer) => [file, answer] as const)]),
  }));
  if (answers.length > 0 || isInSight()) await identifyNext();
}

const isInSight = (): boolean => useSelection.getState().page === 'identify';

// An answer holds for one result. A review makes many, so the scans are asked again only when they are looked at.
useCollection.subscribe(({ snapshot }, { snapshot: before }) => {
  const meshes = new Set(snapshot?.meshes === before?.meshes ? [] : snapshot?.meshes);
  if (snapshot?.meshes !== before?.meshes && !before?.meshes.some((file) => meshes.has(file)))
    releaseScans(useScans.getState().files);
  if (snapshot?.result === before?.result) return;
  identifier.close();
  useScans.setState({ outcomes: new Map() });
  if (isInSight()) void identifyNext();
});
useSelection.subscribe(({ page }, before) => {
  if (page !== before.page && isInSight()) void identifyNext();
});
