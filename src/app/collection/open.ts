import { specimenName } from '../../formats/file-name.ts';
import type { ExampleKind } from '../../workers/collection/page/example.ts';
import type { Arrival, Intake } from '../../workers/collection/page/intake.ts';
import type { CollectionSources } from '../../workers/collection/sources.ts';
import { someOf } from '../../mesh/wording.ts';
import { intents } from '../intents.ts';
import { settingsForNewWork, useSettings } from '../settings.ts';
import { useTab } from '../tabs.ts';
import { dismiss, dismissAll, tell, tellError } from './messages.ts';
import { showWholes } from './regions/actions.ts';
import { rerun, show, useRun } from './run.ts';
import { amend, collectionSnapshot, editsOf, meshNamed, type CollectionSnapshot } from './store.ts';
import { grownOptions, usualOptions } from './usual-options.ts';
import { helper } from './workers.ts';

export const noFiles: CollectionSources = { meshes: [], landmarks: [], labels: null };

export const arrivalOf = (file: File): Arrival => ({ path: file.webkitRelativePath || file.name, file });

export const addToCollection = (files: File[]): Promise<void> => addArrivals(files.map(arrivalOf));

/** Adds meshes, landmarks and labels to the open collection. If any is refused, nothing changes. */
export function addArrivals(arrivals: Arrival[] | Promise<Arrival[]>): Promise<void> {
  return whileReading(async () => {
    const list = await arrivals;
    if (await intents.openIfStudy(list.filter(({ path }) => !path.includes('/')).map(({ file }) => file)))
      return;
    // Files join the specimens, never their patches.
    showWholes();
    const takeIn = ({ meshes, landmarks, labels }: CollectionSources): Promise<Intake> =>
      helper.call((api) => api.takeIn({ meshes, landmarks, labels }, list));
    if (collectionSnapshot()?.example) {
      const intake = await takeIn(noFiles);
      if (intake.sources.meshes.length >= 2) return accept(intake, null);
    }
    // The collection may change while the files are read.
    let held: CollectionSnapshot | null, intake: Intake;
    do intake = await takeIn((held = collectionSnapshot()) ?? noFiles);
    while (held !== collectionSnapshot());

    const { states } = useRun.getState();
    const clashes = intake.displaced
      .map(({ name }) => specimenName(name))
      .filter((name) => states.get(name)?.status !== 'failed');
    if (clashes.length === 0) return accept(intake, held);
    tell({
      tone: 'error',
      text: `The collection has another file for ${someOf(clashes)} already, so nothing was added. Rename the new one, or let it replace the old.`,
      actions: [{ label: 'Replace', apply: () => accept(intake, collectionSnapshot()) }],
    });
  });
}

export function openCollectionExample(kind: ExampleKind = 'molars'): Promise<void> {
  return whileReading(async () => {
    const files = await helper.call((api) => api.exampleFiles(kind));
    const { sources } = await helper.call((api) => api.takeIn(noFiles, files.map(arrivalOf)));
    const replace = (): void => show({ ...fresh(sources), example: true });
    if (collectionSnapshot()?.example) replace();
    else undoably('The example has replaced your collection.', replace);
  });
}

export function removeSpecimen(name: string): void {
  const held = collectionSnapshot();
  if (!held) return;
  const meshes = held.meshes.filter((file) => file !== meshNamed(held, name));
  undoably(`${name} was removed from the collection.`, () => rerun({ meshes }));
}

/** A part of a specimen, in the same coordinates, takes its place. */
export function replaceByPart(name: string, part: File): void {
  const held = collectionSnapshot();
  if (!held) return;
  const meshes = held.meshes.map((file) =>
    file === meshNamed(held, name) ? new File([part], `${name}.ply`) : file,
  );
  undoably(`${name} was cut.`, () => rerun({ meshes }));
}

/** For a collection of disks that has left out surfaces of another shape. */
export function compareWhole(): void {
  const held = collectionSnapshot();
  if (!held) return;
  const settings = { ...held.options.settings, topology: 'any' } as const;
  useSettings.setState(settings);
  rerun({ options: { ...held.options, settings } });
}

export const removeEdits = (): void =>
  undoably('Your edits of the landmarks were removed.', () => rerun({ edits: [] }));

export function removeLandmarks(files: File[]): void {
  const landmarks = collectionSnapshot()?.landmarks.filter((file) => !files.includes(file));
  undoably('The landmarks were removed.', () => rerun({ landmarks }));
}

export const removeLabels = (): void => undoably('The labels were removed.', () => amend({ labels: null }));

export const closeCollection = (): void => undoably('The collection was closed.', () => show(null));

function fresh(sources: CollectionSources): CollectionSnapshot {
  return { ...sources, options: usualOptions(settingsForNewWork(), sources.meshes.length), result: null };
}

function accept({ sources, labelsOnly, displaced, notes }: Intake, held: CollectionSnapshot | null): void {
  if (!held) {
    show(fresh(sources));
  } else if (labelsOnly) {
    amend({ labels: sources.labels });
  } else {
    const options = grownOptions(held.options, held.meshes.length, sources.meshes.length);
    const replaced = displaced.map(({ name }) => specimenName(name));
    const edits = editsOf(held).filter(({ specimen }) => !replaced.includes(specimen));
    rerun({ ...sources, edits, example: false, options });
    if (edits.length < editsOf(held).length) {
      tell({
        tone: 'warning',
        topic: 'undoable',
        text: 'Your edits of the replaced surfaces were dropped, since the new ones may lie elsewhere.',
        actions: [{ label: 'They lie the same: keep the edits', apply: () => rerun({ edits: held.edits }) }],
      });
    }
  }
  if (notes.length > 0) tell({ tone: 'warning', text: notes.join(' ') });
}

function undoably(text: string, change: () => void): void {
  const before = collectionSnapshot();
  dismissAll();
  change();
  if (before)
    tell({ tone: 'info', topic: 'undoable', text, actions: [{ label: 'Undo', apply: () => show(before) }] });
}

export async function whileReading(read: () => Promise<void>): Promise<void> {
  useTab.setState({ tab: 'collection' });
  dismissAll();
  tell({ tone: 'info', topic: 'reading', text: 'Reading the files…' });
  await read().catch(tellError);
  dismiss('reading');
}
