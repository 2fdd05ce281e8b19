import type { ReactNode } from 'react';
import { Button } from '../ui/button.tsx';
import { MessageList } from '../ui/message-list.tsx';
import { cancelTask, useTask } from './task.ts';

/** News of saving, opening and autosave, under the header of either view. */
export function StudyMessages(): ReactNode {
  const { task } = useTask();
  return (
    <div className="messages top stack">
      <MessageList place="study" />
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
