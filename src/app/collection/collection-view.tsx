import type { ReactNode } from 'react';
import { CuttingView } from '../cut/cutting-view.tsx';
import { Button } from '../ui/button.tsx';
import { Notice } from '../ui/notice.tsx';
import { useDrop } from '../ui/use-drop.ts';
import './collection.css';
import { droppedFiles } from './dropped.ts';
import { dismiss, useMessages } from './messages.ts';
import { addArrivals } from './open.ts';
import { Start } from './start.tsx';
import { useCollection } from './store.ts';
import { Workbench } from './workbench.tsx';

export function CollectionView(): ReactNode {
  const { snapshot } = useCollection();
  const dragging = useDrop(true, (transfer) => void addArrivals(droppedFiles(transfer)));
  return (
    <div className={`collection ${dragging ? 'receiving' : ''}`}>
      {snapshot ? <Workbench snapshot={snapshot} /> : <Start />}
      <Messages />
      <CuttingView />
    </div>
  );
}

function Messages(): ReactNode {
  const { messages, reading } = useMessages();
  return (
    <div className="messages stack">
      {messages.map((message) => {
        const { tone, text, remedy } = message;
        const apply = (): void => {
          dismiss(message);
          remedy?.apply();
        };
        return (
          <Notice
            key={text}
            tone={tone}
            actions={remedy && <Button onClick={apply}>{remedy.label}</Button>}
            onDismiss={() => dismiss(message)}
          >
            {text}
          </Notice>
        );
      })}
      {reading && <Notice>Reading the files…</Notice>}
    </div>
  );
}
