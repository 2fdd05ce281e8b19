import type { ReactNode } from 'react';

/** `done` runs from 0 to 1. */
export function Progress({ label, done }: { label: string; done: number }): ReactNode {
  return (
    <div className="progress" role="progressbar" aria-label={label} aria-valuenow={Math.round(100 * done)}>
      <div style={{ scale: `${done} 1` }} />
    </div>
  );
}
