import { useMemo, type ReactNode } from 'react';
import { useShortcuts } from '../ui/use-shortcuts.ts';
import { ChangeViews } from './change/change-views.tsx';
import { useShownChange } from './change/store.ts';
import { DropZone } from './drop-zone.tsx';
import { clearSelection, shownSelection, useExploring } from './exploring.ts';
import { Panel } from './panel/panel.tsx';
import { sideNames } from './sides.ts';
import { usePair } from './store.ts';
import { extentOf, viewFrames } from './views/frames.ts';
import './views/keep-view.ts';
import { toggleFolded, toggleViewAtHand, useLayout } from './views/layout.ts';
import { SideViews } from './views/side-views.tsx';
import { Toolbar } from './views/toolbar.tsx';
import './views/views.css';
import './workbench.css';

export function Workbench(): ReactNode {
  const sides = usePair((state) => state.sides);
  const comparison = usePair(({ result }) => result?.comparison);
  const quarterTurns = useExploring((state) => state.quarterTurns);
  const frames = useMemo(
    () => viewFrames(sides, comparison, quarterTurns),
    [sides, comparison, quarterTurns],
  );
  const extent = useMemo(() => extentOf(sides, frames), [sides, frames]);
  const refining = usePair(({ fields }) => !!comparison && !fields);
  useShortcuts({ escape: letGo, f: toggleViewAtHand, d: toggleFolded });
  const kept = useShownChange();
  if (kept && comparison && frames.a) {
    return (
      <div className="workbench">
        <ChangeViews frame={frames.a} {...{ comparison, kept, extent }} />
        <Panel key="panel" />
      </div>
    );
  }
  return (
    <div className="workbench">
      <Toolbar />
      <div className="views" aria-busy={refining}>
        {sideNames.map((name) => {
          const [side, frame] = [sides[name], frames[name]];
          if (!side || !frame) return <DropZone key={name} side={name} />;
          return <SideViews key={name} name={name} side={side} frame={frame} extent={extent} />;
        })}
      </div>
      <Panel key="panel" />
    </div>
  );
}

/** A maximized view stays until there is nothing else to let go of. */
function letGo(): void {
  const { moving, chosen } = useExploring.getState();
  if (!(moving ?? chosen ?? shownSelection(useExploring.getState()))) useLayout.setState({ maximized: null });
  clearSelection();
  useExploring.setState({ moving: null, chosen: null });
}
