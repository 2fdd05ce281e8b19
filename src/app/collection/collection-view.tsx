import type { ReactNode } from 'react';
import { CuttingView } from '../cut/cutting-view.tsx';
import { useCutRequest } from '../cut/request.ts';
import { MessageList } from '../ui/message-list.tsx';
import { useDrop } from '../ui/use-drop.ts';
import './collection.css';
import { droppedFiles } from './dropped.ts';
import { receiveDrop } from './identify/receive.ts';
import { addSorted, receive } from './open.ts';
import { Start } from './start.tsx';
import { isFinished, useSnapshot } from './store.ts';
import { Workbench } from './workbench.tsx';

export function CollectionView({ recent }: { recent: ReactNode }): ReactNode {
  const snapshot = useSnapshot();
  const dragging = useDrop(true, (transfer, target) => {
    useCutRequest.setState({ request: null });
    const arrivals = droppedFiles(transfer);
    void (target?.closest('.sidebar') ? receive(arrivals, addSorted) : receiveDrop(arrivals));
  });
  return (
    <div className={`collection ${dragging && !isFinished(snapshot) ? 'receiving' : ''}`}>
      {snapshot ? <Workbench snapshot={snapshot} /> : <Start recent={recent} />}
      {dragging && isFinished(snapshot) && (
        <div className="drop-places" aria-hidden>
          <p>Add to the collection</p>
          <p>
            Identify new scans
            <span className="hint">This does not add them. Landmark files and labels are always added.</span>
          </p>
        </div>
      )}
      <div className="messages stack">
        <MessageList place="collection" passing />
      </div>
      <CuttingView />
    </div>
  );
}
