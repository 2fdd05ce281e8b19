import type { Study } from '../../study/study.ts';
import {
  asShown,
  asWholes,
  collectionSnapshot,
  restoreCollection,
  useCollection,
} from '../collection/snapshot.ts';
import { openings, openWhole } from '../pair/run.ts';
import { usePair } from '../pair/store.ts';
import { settingsForNewWork } from '../settings.ts';
import { pairSnapshot, restorePair, watchPair } from './pair-snapshot.ts';

export type Kind = Study<File>['kind'];

export const kinds: Kind[] = ['pair', 'collection'];

/** The work in one view, as a study. Null if there is none. */
export function snapshot(kind: Kind): Study<File> | null {
  if (kind === 'pair') return pairSnapshot();
  const shown = collectionSnapshot();
  const collection = shown && asWholes(shown);
  return (
    collection && {
      example: false,
      distance: collection.options.distances[0],
      labelColumn: null,
      ...collection,
      edits: collection.edits ?? [],
      kind,
    }
  );
}

export async function restore(study: Study<File>): Promise<void> {
  if (study.kind === 'pair') await restorePair(study);
  else restoreCollection(asShown(study));
}

/** Takes a view back to its start page. */
export async function close(kind: Kind): Promise<void> {
  if (kind === 'collection') restoreCollection(null);
  else
    await openWhole({
      ...usePair.getState().recipe,
      settings: settingsForNewWork(),
      files: { a: null, b: null },
    });
}

/** Calls back whenever a view's snapshot has changed. */
export function watch(listener: (kind: Kind) => void): void {
  watchPair(() => listener('pair'));
  useCollection.subscribe((now, before) => now.snapshot === before.snapshot || listener('collection'));
}

/** Gives a test of whether the user has brought other files to a view since now. Slow work must then give way. */
export function overtaking(): (kind: Kind) => boolean {
  const stamps = (): Record<Kind, unknown> => ({
    pair: openings(),
    collection: (collectionSnapshot()?.whole ?? collectionSnapshot())?.meshes,
  });
  const before = stamps();
  return (kind) => stamps()[kind] !== before[kind];
}
