import { create } from 'zustand';
import { shallow } from 'zustand/shallow';
import { setLandmarks } from '../pair/landmarks/store.ts';
import { openPair } from '../pair/run.ts';
import { sideNames } from '../pair/sides.ts';
import { useSettings } from '../settings.ts';
import { useLabels } from './labels.ts';
import { useRun } from './run.ts';
import { collectionSnapshot, meshNamed, namesIn, namesOfFiles, useCollection } from './store.ts';

export const pages = { distances: 'Distances', tree: 'Tree', gallery: 'Gallery', shape: 'Shape' };

interface Selection {
  page: keyof typeof pages;
  /** The last two specimens that were chosen, A then B. */
  picked: string[];
  /** Under the pointer or the keyboard's cursor. */
  lit: string[];
  /** The group that stands out, while the others fade. */
  label: string | null;
}

/** Shared by the list, the matrix, the plots, the tree and the gallery. */
export const useSelection = create<Selection>(() => ({
  page: 'distances',
  picked: [],
  lit: [],
  label: null,
}));

/** A picked specimen is let go. Any other joins the one picked last or, with `keepFirst`, the one picked before. */
export function pick(name: string, keepFirst = false): void {
  const { picked } = useSelection.getState();
  const usable = (one: string): boolean => useRun.getState().states.get(one)?.status !== 'failed';
  const partner = (keepFirst ? picked.slice(0, 1) : picked.slice(-1)).filter(
    (one) => usable(one) && usable(name),
  );
  useSelection.setState({
    picked: picked.includes(name) ? picked.filter((one) => one !== name) : [...partner, name],
  });
}

export function light(...lit: string[]): void {
  if (!shallow(lit, useSelection.getState().lit)) useSelection.setState({ lit });
}

/** Under the collection's own settings, so that the Pair view gives the cell's number. Given landmarks go along. */
export async function openInPairView([a, b]: string[]): Promise<void> {
  const snapshot = collectionSnapshot();
  if (!snapshot) return;
  const { result, options } = snapshot;
  light();
  useSettings.setState(options.settings);
  await openPair({ a: meshNamed(snapshot, a), b: meshNamed(snapshot, b) }, () => {
    for (const side of sideNames) {
      const own = result?.landmarks?.[namesIn(result).indexOf({ a, b }[side])];
      if (!own?.some(({ given }) => given)) continue;
      setLandmarks(side, {
        points: own.map(({ label, position, given }) => ({ label, position: given ? position : null })),
      });
    }
  });
}

useCollection.subscribe(({ snapshot }, before) => {
  if (snapshot?.meshes === before.snapshot?.meshes) return;
  const names = snapshot ? namesOfFiles(snapshot.meshes) : [];
  useSelection.setState(({ picked, page }) => ({
    page: snapshot ? page : 'distances',
    picked: picked.filter((name) => names.includes(name)),
    lit: [],
  }));
});
useLabels.subscribe(() => useSelection.setState({ label: null }));
