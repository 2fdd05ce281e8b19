import { useEffect, useState, type ReactNode } from 'react';
import { counted } from '../../mesh/wording.ts';
import { clearBrowserStore, countStoredSurfaces } from '../../workers/collection/browser-store.ts';
import { Button } from '../ui/button.tsx';
import { tellError } from './messages.ts';
import { useRun } from './run.ts';

/** Says what the browser keeps of earlier runs, and forgets it on request. */
export function Storage({ hideIfEmpty }: { hideIfEmpty?: boolean }): ReactNode {
  const inUse = useRun(({ status }) => status === 'running' || status === 'paused');
  const [count, setCount] = useState<number | null>(null);
  const [cleared, setCleared] = useState(false);
  // Storage that cannot be used holds nothing, and a run says what is wrong with it.
  useEffect(() => void countStoredSurfaces().then(setCount, () => setCount(0)), [inUse, cleared]);
  if (count === null || (hideIfEmpty && count === 0 && !cleared)) return null;
  return (
    <div className="row storage">
      <p className="hint" role="status">
        {count === 0
          ? 'No surface or pair is stored in this browser.'
          : `This browser keeps ${counted(count, 'prepared surface')} and their finished pairs, so that none is computed twice.`}
        {inUse && ' The run needs them until it ends.'}
      </p>
      <Button
        className="push"
        disabled={inUse || count === 0}
        onClick={() => void clearBrowserStore().then(() => setCleared(true), tellError)}
      >
        Clear stored pairs
      </Button>
    </div>
  );
}
