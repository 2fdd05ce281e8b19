import { lazy, useEffect, type ReactNode } from 'react';
import { Boundary } from '../ui/boundary.tsx';
import { useDrop } from '../ui/use-drop.ts';
import { openFiles } from './drop.ts';
import './pair.css';
import { Problems } from './problems.tsx';
import { sideNames } from './sides.ts';
import { Start } from './start.tsx';
import { usePair } from './store.ts';
import { WorkStatus } from './work-status.tsx';
import { warmUp } from './workers.ts';

const loadWorkbench = async (): Promise<{ default: () => ReactNode }> => ({
  default: (await import('./workbench.tsx')).Workbench,
});
const Workbench = lazy(loadWorkbench);

export function PairView(): ReactNode {
  const started = usePair(({ sides }) => sides.a !== null || sides.b !== null);
  const dragging = useDrop(true, ({ files }, target) => {
    void openFiles(
      [...files],
      sideNames.find((side) => target?.closest(`[data-side="${side}"]`)),
    );
  });
  useEffect(loadAtFirstSign, []);
  return (
    <div className={`pair ${dragging ? 'dragging' : ''}`}>
      {started ? (
        <Boundary>
          <Workbench />
        </Boundary>
      ) : (
        <Start />
      )}
      <div className="messages stack">
        <Problems />
        <WorkStatus />
      </div>
    </div>
  );
}

/** The first screen is light. The rest loads at the first sign of a user, while files are being chosen. */
function loadAtFirstSign(): () => void {
  const listening = new AbortController();
  const load = (): void => {
    listening.abort();
    warmUp();
    loadWorkbench().catch(() => {});
  };
  for (const type of ['pointermove', 'pointerdown', 'keydown', 'dragenter', 'change']) {
    window.addEventListener(type, load, { signal: listening.signal });
  }
  return () => listening.abort();
}
