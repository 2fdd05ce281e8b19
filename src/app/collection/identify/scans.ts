// The scans that are held beside a collection, and what it says of them. None of this is part of the study.
import { proxy } from 'comlink';
import { create } from 'zustand';
import type { IdentifyOutcome, IdentifyProgress } from '../../../collection/identify/types.ts';
import type { Outline } from '../../../collection/regions/outline.ts';
import { specimenName } from '../../../formats/file-name.ts';
import type { Attachment } from '../../../study/study.ts';
import { studyOf, useWork } from '../../document/store.ts';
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

/** The held scans by their files. */
const attachments = new WeakMap<File, Attachment>();

export const attachmentOf = (file: File): Attachment => attachments.get(file) as Attachment;

/** A scan takes the place of an earlier one of its name. */
export function holdScans(held: Attachment[]): void {
  for (const scan of held) attachments.set(scan.file, scan);
  const scans = held.map(({ file }) => file);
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

export async function addScans(scans: File[]): Promise<void> {
  await addSorted({ meshes: scans.map(attachmentOf), landmarks: [], tables: [], notes: [] }).catch(tellError);
  const joined = new Set(studyOf('collection')?.specimens.map(({ scan }) => scan.hash));
  releaseScans(scans.filter((file) => joined.has(attachmentOf(file).hash)));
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

// An answer holds for one result. A review makes many, so the scans are asked again only when they are looked at.
let opening: object | undefined;
watchSnapshot((snapshot, before) => {
  const [last, now] = [opening, (opening = useWork.getState().collection?.opening)];
  if (now !== last) releaseScans(useScans.getState().files);
  if (snapshot?.result === before?.result) return;
  identifier.close();
  useScans.setState({ outcomes: new Map() });
  if (isInSight()) void identifyNext();
});
useSelection.subscribe(({ page }, before) => {
  if (page !== before.page && isInSight()) void identifyNext();
});
