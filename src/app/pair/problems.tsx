import type { ReactNode } from 'react';
import { Button } from '../ui/button.tsx';
import { Notice } from '../ui/notice.tsx';
import { dismiss, usePair } from './store.ts';

export function Problems(): ReactNode {
  return usePair(({ problems }) => problems).map((problem) => {
    const { message, mild, remedy } = problem;
    const actions = remedy && (
      <Button
        onClick={() => {
          dismiss(problem);
          remedy.apply();
        }}
      >
        {remedy.label}
      </Button>
    );
    return (
      <Notice
        key={message}
        tone={mild ? 'warning' : 'error'}
        actions={actions}
        onDismiss={() => dismiss(problem)}
      >
        {message}
      </Notice>
    );
  });
}
