import { lazy, useLayoutEffect, type ReactNode } from 'react';
import { useCutRequest } from '../cut/request.ts';
import { intents } from '../intents.ts';
import { PairView } from '../pair/pair-view.tsx';
import { openIfStudy } from '../study/open-study.ts';
import { RecentWork } from '../study/recent-work.tsx';
import { Boundary } from '../ui/boundary.tsx';
import { MessageList } from '../ui/message-list.tsx';
import { Header } from './header.tsx';
import './shell.css';
import { loadAutosave } from '../study/recent.ts';
import { useWork } from '../document/store.ts';
import { useTheme } from './theme.ts';

intents.openIfStudy = openIfStudy;
intents.openAsCollection = async (files) => (await import('../collection/open.ts')).addToCollection(files);
intents.recall = async (scan) => (await loadAutosave()).recall(scan);

const CollectionView = lazy(async () => ({
  default: (await import('../collection/collection-view.tsx')).CollectionView,
}));

export function App(): ReactNode {
  const tab = useWork((state) => state.tab);
  const cutting = useCutRequest(({ request }) => request !== null);
  const { theme } = useTheme();
  useLayoutEffect(() => {
    document.documentElement.dataset.theme = theme;
  }, [theme]);
  return (
    <div className="app">
      <Header />
      <main>
        <Boundary key={tab}>
          {tab === 'pair' ? <PairView recent={<RecentWork />} /> : <CollectionView recent={<RecentWork />} />}
        </Boundary>
      </main>
      <aside className="message-bar" aria-label="Messages">
        <MessageList place="study" />
        {!cutting && <MessageList place={tab} />}
      </aside>
    </div>
  );
}
