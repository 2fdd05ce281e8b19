import type { ReactNode } from 'react';
import { CuttingView } from '../cut/cutting-view.tsx';
import { MessageList } from '../ui/message-list.tsx';
import { useDrop } from '../ui/use-drop.ts';
import './collection.css';
import { droppedFiles } from './dropped.ts';
import { addArrivals } from './open.ts';
import { Start } from './start.tsx';
import { useCollection } from './store.ts';
import { Workbench } from './workbench.tsx';

export function CollectionView({ recent }: { recent: ReactNode }): ReactNode {
  const { snapshot } = useCollection();
  const dragging = useDrop(true, (transfer) => void addArrivals(droppedFiles(transfer)));
  return (
    <div className={`collection ${dragging ? 'receiving' : ''}`}>
      {snapshot ? <Workbench snapshot={snapshot} /> : <Start recent={recent} />}
      <div className="messages stack">
        <MessageList place="collection" />
      </div>
      <CuttingView />
    </div>
  );
}
