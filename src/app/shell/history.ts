// Back and Forward go through the views: the two tabs, the work in them, a collection's pages and the cutting view.
import { shallow } from 'zustand/shallow';
import { pages, useSelection, type Page } from '../collection/selection.ts';
import { useCutRequest } from '../cut/request.ts';
import { showWork } from '../study/autosave/autosave.ts';
import { kindIn, openLink, tabs, useWork, type Kind, type Link } from '../document/store.ts';

interface View {
  tab: Kind;
  /** The autosave's id of the tab's work. Null on the start page. */
  work: string | null;
  /** As JSON, if the Pair view shows two specimens of that work. */
  link: string | null;
  page: Page | null;
  cutting: boolean;
}

/** One action of the user's makes one entry, however many steps it takes to show its outcome. */
let mayAddEntry = false;

export function followHistory(): void {
  if (!history.state) history.replaceState(currentView(), '');
  for (const type of ['pointerdown', 'keydown', 'drop', 'change']) {
    window.addEventListener(type, () => (mayAddEntry = true), { capture: true });
  }
  // Files may have been chosen while this was loading.
  mayAddEntry = navigator.userActivation?.hasBeenActive ?? false;
  let last = currentView();
  const record = (): void => {
    const [before, view] = [last, (last = currentView())];
    if (shallow(view, before) || shallow(view, history.state)) return;
    // The cutting view cannot be opened again, so what follows it takes its entry.
    if (mayAddEntry && !before.cutting) history.pushState(view, '');
    else history.replaceState(view, '');
    mayAddEntry = false;
  };
  for (const store of [useWork, useSelection, useCutRequest]) store.subscribe(record);
  window.addEventListener('popstate', ({ state }) => void goTo(state));
}

function currentView(): View {
  const state = useWork.getState();
  const { tab } = state;
  const work = state[kindIn(tab)]?.id ?? null;
  const link = tab === 'pair' && state.link ? JSON.stringify(state.link) : null;
  const page = tab === 'collection' && work ? useSelection.getState().page : null;
  return { tab, work, link, page, cutting: useCutRequest.getState().request !== null };
}

async function goTo(view: View | null): Promise<void> {
  if (!view || !Object.hasOwn(tabs, view.tab)) return;
  mayAddEntry = false;
  useCutRequest.setState({ request: null });
  useWork.setState({ tab: view.tab });
  const shown = showWork(view.link ? 'collection' : view.tab, view.work);
  if (view.page && pages.includes(view.page)) useSelection.setState({ page: view.page });
  await shown;
  const { collection, link } = useWork.getState();
  if (view.link && collection?.id === view.work && view.link !== JSON.stringify(link))
    openLink(JSON.parse(view.link) as Link);
}
