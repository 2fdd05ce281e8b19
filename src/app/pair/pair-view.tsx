import { lazy, useDeferredValue, useEffect, type ReactNode } from 'react';
import { CuttingView } from '../cut/cutting-view.tsx';
import { useCutRequest } from '../cut/request.ts';
import { Boundary } from '../ui/boundary.tsx';
import { useDrop } from '../ui/use-drop.ts';
import { Arrival } from './arrival.tsx';
import './cutting.ts';
import { openFiles } from './drop.ts';
import './map.ts';
import './pair.css';
import { sideNames } from './sides.ts';
import { Start } from './start.tsx';
import { usePair } from './store.ts';
import { WorkStatus } from './work-status.tsx';
import { startComputers, startInspectors } from './workers.ts';
import { useWork } from '../document/store.ts';

const loadWorkbench = async (): Promise<{ default: () => ReactNode }> => ({
  default: (await import('./workbench.tsx')).Workbench,
});
const Workbench = lazy(loadWorkbench);

export function PairView({ recent }: { recent: ReactNode }): ReactNode {
  // Deferred, what is on screen stays until the workbench is ready. React would hold a blank fallback for 300 ms.
  const started = useDeferredValue(usePair(({ sides }) => sides.a !== null || sides.b !== null));
  const arriving = usePair((state) => state.arriving);
  const dragging = useDrop(true, ({ files }, target) => {
    useCutRequest.setState({ request: null });
    void openFiles(
      [...files],
      sideNames.find((side) => target?.closest(`[data-side="${side}"]`)),
    );
  });
  useEffect(loadAtFirstSign, []);
  return (
    <div className={`pair ${dragging ? 'dragging' : ''}`}>
      <Boundary>
        {started ? <Workbench /> : arriving ? <Arrival {...arriving} /> : <Start recent={recent} />}
      </Boundary>
      <div className="messages stack">
        <WorkStatus />
      </div>
      <CuttingView />
    </div>
  );
}

/**
 * The first screen is light. The rest loads at the first sign of a user, while files are being chosen. Files that are
 * already on their way go first, unless there are cores to spare.
 */
function loadAtFirstSign(): () => void {
  const listening = new AbortController();
  const load = ({ type }: Event): void => {
    listening.abort();
    startComputers();
    if ((type === 'dragenter' || type === 'change') && navigator.hardwareConcurrency <= sideNames.length)
      return;
    startInspectors(() => {
      const { work, sides } = usePair.getState();
      return !!(work ?? sides.a ?? sides.b) || useWork.getState().tab !== 'pair';
    });
    loadWorkbench().catch(() => {});
  };
  for (const type of ['pointermove', 'pointerdown', 'keydown', 'dragenter', 'change']) {
    window.addEventListener(type, load, { signal: listening.signal, capture: true });
  }
  return () => listening.abort();
}
