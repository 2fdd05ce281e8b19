import { useEffect, useMemo, type ReactNode } from 'react';
import { Orbit } from '../scene/orbit.ts';
import { DropZone } from './drop-zone.tsx';
import { clearSelection, useExploring } from './exploring.ts';
import { Panel } from './panel/panel.tsx';
import { bySide, sideNames } from './sides.ts';
import { usePair } from './store.ts';
import { viewFrames } from './views/frames.ts';
import { SideViews } from './views/side-views.tsx';
import { Toolbar } from './views/toolbar.tsx';
import './views/views.css';
import './workbench.css';

export function Workbench(): ReactNode {
  const sides = usePair((state) => state.sides);
  const result = usePair((state) => state.result);
  const frames = useMemo(() => viewFrames(sides, result), [sides, result]);
  const orbits = useMemo(() => ({ surfaces: new Orbit(), flat: bySide(() => new Orbit()) }), []);
  const diskStage = useExploring((state) => state.diskStage);
  const [fileA, fileB] = [sides.a?.file, sides.b?.file];
  useEffect(() => orbits.surfaces.reset(), [orbits, fileA]);
  useEffect(() => sideNames.forEach((side) => orbits.flat[side].reset()), [orbits, fileA, fileB, diskStage]);
  return (
    <div className="workbench">
      <Toolbar
        onReset={() => [orbits.surfaces, orbits.flat.a, orbits.flat.b].forEach((orbit) => orbit.reset())}
      />
      <div className="views" onKeyDown={({ key }) => key === 'Escape' && clearSelection()}>
        {sideNames.map((name) => {
          const [side, frame] = [sides[name], frames[name]];
          if (!side || !frame) return <DropZone key={name} side={name} />;
          return (
            <SideViews
              key={name}
              name={name}
              side={side}
              frame={frame}
              orbit={orbits.surfaces}
              flatOrbit={orbits.flat[name]}
            />
          );
        })}
      </div>
      <Panel />
    </div>
  );
}
