import type { ReactNode } from 'react';
import { Button } from '../ui/button.tsx';
import { cancelTask, useTask } from './task.ts';

/** What is being saved or opened, under the header of either view. */
export function StudyTask(): ReactNode {
  const { task } = useTask();
  return (
    <div className="messages top stack">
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
