import type { ReactNode } from 'react';
import { Button } from '../ui/button.tsx';
import { Notice } from '../ui/notice.tsx';
import { cancelTask, tell, useStudy } from './store.ts';

/** News of saving, opening and keeping, under the header of either view. */
export function StudyMessages(): ReactNode {
  const { task, messages } = useStudy();
  return (
    <div className="messages top stack">
      {Object.entries(messages).map(([topic, { tone, text, actions }]) => (
        <Notice
          key={topic}
          tone={tone}
          onDismiss={() => tell(topic, null)}
          actions={
            actions &&
            Object.entries(actions).map(([words, act]) => (
              <Button key={words} onClick={act}>
                {words}
              </Button>
            ))
          }
        >
          {text}
        </Notice>
      ))}
      {task && (
        <div className="work row">
          <p className="truncate" role="status">
            {task.words}
          </p>
          <Button className="push" onClick={cancelTask}>
            Cancel
          </Button>
        </div>
      )}
    </div>
  );
}
