import type { ReactNode } from 'react';
import { Segmented } from '../../ui/segmented.tsx';
import { panels, useExploring } from '../exploring.ts';
import { LandmarkPanel } from '../landmarks/landmark-panel.tsx';
import { usePair } from '../store.ts';
import { Distances } from './distances.tsx';
import { MatchControls } from './match-controls.tsx';
import './panel.css';
import { SelectionPanel } from './selection-panel.tsx';

export function Panel(): ReactNode {
  const comparison = usePair(({ result }) => result?.comparison);
  const panel = useExploring((state) => state.panel);
  return (
    <section className="panel" aria-label="Results">
      {comparison && <Distances comparison={comparison} />}
      <div className="details">
        <Segmented
          label="Tool"
          value={panel}
          options={panels}
          onChange={(panel) => useExploring.setState({ panel, litMatch: null, litLandmark: null })}
        />
        {panel === 'landmarks' ? (
          <LandmarkPanel />
        ) : comparison ? (
          <>
            <SelectionPanel />
            <MatchControls comparison={comparison} />
          </>
        ) : (
          <p className="invitation hint">Add a second surface, and the comparison starts by itself.</p>
        )}
      </div>
    </section>
  );
}
