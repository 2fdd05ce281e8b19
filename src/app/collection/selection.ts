import { shallow } from 'zustand/shallow';
import { keptInTab } from '../ui/kept-in-tab.ts';
import { useRun } from './run.ts';
import { namesOfFiles, watchSnapshot } from './store.ts';

export const pages = {
  distances: 'Distances',
  tree: 'Tree',
  gallery: 'Gallery',
  shape: 'Shape',
  groups: 'Groups',
  regions: 'Regions',
  review: 'Review',
  identify: 'Identify',
};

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
export const useSelection = keptInTab<Selection>('selection', ['page', 'picked'], {
  page: 'distances',
  picked: [],
  lit: [],
  label: null,
});

/** A picked specimen is let go. Any other joins the one picked last or, with `keepFirst`, the one picked before. */
export function pick(name: string, keepFirst = false): void {
  const { picked, page } = useSelection.getState();
  // A review has one specimen at a time.
  if (page === 'review') return useSelection.setState({ picked: [name] });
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

watchSnapshot((snapshot, before) => {
  if (snapshot?.meshes === before?.meshes) return;
  const names = snapshot ? namesOfFiles(snapshot.meshes) : [];
  useSelection.setState(({ picked, page }) => ({
    page: snapshot ? page : 'distances',
    picked: picked.filter((name) => names.includes(name)),
    lit: [],
  }));
});
