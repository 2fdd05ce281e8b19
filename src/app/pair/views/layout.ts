import { create } from 'zustand';

interface Layout {
  /** The name of the view that has the room of all. */
  maximized: string | null;
  /** The lower views are folded away. */
  folded: boolean;
}

export const useLayout = create<Layout>(() => ({ maximized: null, folded: false }));

export const toggleFolded = (): void => useLayout.setState(({ folded }) => ({ folded: !folded }));

export const toggleMaximized = (view: string): void =>
  useLayout.setState(({ maximized }) => ({ maximized: maximized ? null : view }));

/** For a key: the view that has the focus, or else the one under the pointer. */
export function toggleViewAtHand(): void {
  const [view] = ['.view:focus-within', '.view:hover', '.view'].flatMap(
    (selector) => document.querySelector<HTMLElement>(selector)?.dataset.view ?? [],
  );
  if (view) toggleMaximized(view);
}
