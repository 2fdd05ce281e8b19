import { shallow } from 'zustand/shallow';
import { keptInTab } from '../ui/kept-in-tab.ts';
import { useRun } from './run.ts';
import { namesOfFiles, watchSnapshot } from './store.ts';

const overviews = ['distances', 'tree', 'gallery'] as const;
export const pages = [...overviews, 'shape', 'groups', 'review', 'identify', 'regions'] as const;

export type Page = (typeof pages)[number];
/** The ways in which the first page shows all specimens. */
export type Overview = (typeof overviews)[number];

export const isOverview = (page: Page): page is Overview => overviews.some((one) => one === page);

/** What the gallery's specimen is shown with. */
export type Overlay = 'landmarks' | 'atlas' | 'pseudolandmarks' | 'none';

interface Selection {
  page: Page;
  /** The one that was shown last. */
  overview: Overview;
  overlay: Overlay;
  /** The last two specimens that were chosen, A then B. */
  picked: string[];
  /** Under the pointer or the keyboard's cursor. */
  lit: string[];
  /** The group that stands out, while the others fade. */
  label: string | null;
}

/** Shared by the list, the matrix, the plots, the tree and the gallery. */
export const useSelection = keptInTab<Selection>('selection', ['page', 'overview', 'overlay', 'picked'], {
  page: 'distances',
  overview: 'distances',
  overlay: 'landmarks',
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

useSelection.subscribe(({ page, overview }) => {
  if (isOverview(page) && page !== overview) useSelection.setState({ overview: page });
});

watchSnapshot((snapshot, before) => {
  if (snapshot?.meshes === before?.meshes) return;
  const names = snapshot ? namesOfFiles(snapshot.meshes) : [];
  useSelection.setState(({ picked, page }) => ({
    page: snapshot ? page : 'distances',
    picked: picked.filter((name) => names.includes(name)),
    lit: [],
  }));
});
