// Back and Forward go through the views: the two tabs, the work in them, a collection's pages and the cutting view.
import { shallow } from 'zustand/shallow';
import { pages, useSelection } from '../collection/selection.ts';
import { useCutRequest } from '../cut/request.ts';
import { showWork } from '../study/autosave/autosave.ts';
import { useRecent } from '../study/recent.ts';
import { tabs, useTab } from '../tabs.ts';

interface View {
  tab: keyof typeof tabs;
  /** The autosave's id of the tab's work. Null on the start page. */
  work: string | null;
  page: keyof typeof pages | null;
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
  for (const store of [useTab, useRecent, useSelection, useCutRequest]) store.subscribe(record);
  window.addEventListener('popstate', ({ state }) => void goTo(state));
}

function currentView(): View {
  const { tab } = useTab.getState();
  const work = useRecent.getState().shown[tab];
  const page = tab === 'collection' && work ? useSelection.getState().page : null;
  return { tab, work, page, cutting: useCutRequest.getState().request !== null };
}

async function goTo(view: View | null): Promise<void> {
  if (!view || !Object.hasOwn(tabs, view.tab)) return;
  mayAddEntry = false;
  useCutRequest.setState({ request: null });
  useTab.setState({ tab: view.tab });
  const shown = showWork(view.tab, view.work);
  if (view.page && Object.hasOwn(pages, view.page)) useSelection.setState({ page: view.page });
  await shown;
}
