import { useMemo, type ReactNode } from 'react';
import { DropZone } from './drop-zone.tsx';
import { clearSelection, useExploring } from './exploring.ts';
import { useLandmarks } from './landmarks/store.ts';
import { Panel } from './panel/panel.tsx';
import { sideNames } from './sides.ts';
import { usePair } from './store.ts';
import { viewFrames } from './views/frames.ts';
import { SideViews } from './views/side-views.tsx';
import { Toolbar } from './views/toolbar.tsx';
import './views/views.css';
import './workbench.css';

export function Workbench(): ReactNode {
  const sides = usePair((state) => state.sides);
  const result = usePair((state) => state.result);
  const quarterTurns = useExploring((state) => state.quarterTurns);
  const frames = useMemo(() => viewFrames(sides, result, quarterTurns), [sides, result, quarterTurns]);
  return (
    <div className="workbench">
      <Toolbar />
      <div
        className="views"
        onKeyDown={({ key, defaultPrevented }) => key === 'Escape' && !defaultPrevented && letGo()}
      >
        {sideNames.map((name) => {
          const [side, frame] = [sides[name], frames[name]];
          if (!side || !frame) return <DropZone key={name} side={name} />;
          return <SideViews key={name} name={name} side={side} frame={frame} />;
        })}
      </div>
      <Panel />
    </div>
  );
}

function letGo(): void {
  clearSelection();
  useLandmarks.setState({ moving: null });
}
