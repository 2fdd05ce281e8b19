// The scans that are held beside a collection, and what it says of them. The scans are the study's, and the answers a cache.
import { proxy } from 'comlink';
import { create } from 'zustand';
import { shallow } from 'zustand/shallow';
import type { IdentifyOutcome, IdentifyProgress } from '../../../collection/identify/types.ts';
import type { Outline } from '../../../collection/regions/outline.ts';
import { specimenName } from '../../../formats/file-name.ts';
import * as actions from '../../../study/scans-to-identify.ts';
import type { Attachment } from '../../../study/study.ts';
import { act, amend, studyOf, useWork } from '../../document/store.ts';
import { Cancelled } from '../../../workers/on-demand-worker.ts';
import { inWords, tellError } from '../messages.ts';
import { addSorted } from '../open.ts';
import { useSelection } from '../selection.ts';
import { collectionSnapshot, isFinished, snapshotOf, watchSnapshot, type Finished } from '../store.ts';
import { identifier } from '../workers.ts';

interface Scans {
  files: File[];
  shown: File | null;
  /** By the present result. A file that has none is waiting. */
  outcomes: ReadonlyMap<File, IdentifyOutcome>;
  working: { file: File; progress: IdentifyProgress | null } | null;
}

export const useScans = create<Scans>(() => ({ files: [], shown: null, outcomes: new Map(), working: null }));

const heldScans = (): Attachment[] => studyOf('collection')?.toIdentify ?? [];

export const attachmentOf = (file: File): Attachment =>
  heldScans().find((scan) => scan.file === file) as Attachment;

export function holdScans(scans: Attachment[]): void {
  act('collection', 'Scans were given to be identified.', (study) => actions.holdScans(study, scans));
  useScans.setState({ shown: heldScans().find(({ hash }) => hash === scans[0].hash)?.file ?? null });
  useSelection.setState({ page: 'identify', picked: [] });
}

export function releaseScans(files: File[]): void {
  const words = files.length === 1 ? `${specimenName(files[0].name)} was closed.` : 'The scans were closed.';
  act('collection', words, (study) => actions.releaseScans(study, files.map(attachmentOf)));
}

export async function addScans(files: File[]): Promise<void> {
  const scans = files.map(attachmentOf);
  const before = studyOf('collection');
  await addSorted({ meshes: scans, landmarks: [], tables: [], notes: [] }).catch(tellError);
  const members = new Set(studyOf('collection')?.specimens.map(({ scan }) => scan.hash));
  const joined = scans.filter(({ hash }) => members.has(hash));
  // One Undo takes a scan out of the collection, and back to this page.
  if (studyOf('collection') === before) releaseScans(joined.map(({ file }) => file));
  else amend('collection', (study) => actions.releaseScans(study, joined));
  const picked = scans.length === 1 ? [specimenName(files[0].name)] : [];
  if (heldScans().length === 0) useSelection.setState({ page: 'distances', picked });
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
    .call((api) =>
      api.identify(
        { result, meshes, wholes: study.byRegion ? wholesOfRegion() : undefined },
        [file],
        proxy(hear),
      ),
    )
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

/** By which the region is found on a scan. */
function wholesOfRegion(): (Pick<Finished, 'result' | 'meshes'> & { outline: Outline<File> }) | undefined {
  const work = useWork.getState().collection;
  const { result, meshes = [], region } = work ? snapshotOf(work, false) : {};
  return result && region?.outline.specimen ? { result, meshes, outline: region.outline } : undefined;
}

const isInSight = (): boolean => useSelection.getState().page === 'identify';

function follow(files: File[]): void {
  const { shown, outcomes, working } = useScans.getState();
  useScans.setState({
    files,
    shown: shown && files.includes(shown) ? shown : (files.at(0) ?? null),
    outcomes: new Map([...outcomes].filter(([file]) => files.includes(file))),
  });
  if (working && !files.includes(working.file)) identifier.close();
}

// An answer holds for one result. A review makes many, so the scans are asked again only when they are looked at.
watchSnapshot((snapshot, before) => {
  const files = heldScans().map(({ file }) => file);
  if (!shallow(files, useScans.getState().files)) follow(files);
  if (snapshot?.result !== before?.result) {
    identifier.close();
    useScans.setState({ outcomes: new Map() });
  }
  if (isInSight()) void identifyNext();
});
useSelection.subscribe(({ page }, before) => {
  if (page !== before.page && isInSight()) void identifyNext();
});
