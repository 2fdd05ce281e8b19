import type { ReactNode } from 'react';
import { Segmented } from '../../ui/segmented.tsx';
import { ChangePanel } from '../change/change-panel.tsx';
import { panels, useExploring } from '../exploring.ts';
import { LandmarkPanel } from '../landmarks/landmark-panel.tsx';
import { usePair } from '../store.ts';
import { MatchControls } from './match-controls.tsx';
import './panel.css';
import { SelectionPanel } from './selection-panel.tsx';
import { Summary } from './summary.tsx';

export function Panel(): ReactNode {
  const result = usePair((state) => state.result);
  const panel = useExploring((state) => state.panel);
  const kept = result?.comparison.kept;
  return (
    <section className="panel" aria-label="Results">
      {result && <Summary {...result} />}
      <div className="details">
        <Segmented
          label="Tool"
          value={panel}
          options={kept ? { ...panels, matches: 'Change' } : panels}
          onChange={(panel) => useExploring.setState({ panel, litMatch: null, litLandmark: null })}
        />
        {panel === 'landmarks' ? (
          <LandmarkPanel />
        ) : kept ? (
          <ChangePanel kept={kept} />
        ) : result ? (
          <>
            <SelectionPanel />
            {result.transported && <MatchControls comparison={result.comparison} />}
          </>
        ) : (
          <p className="invitation hint">Add a second surface, and the comparison starts by itself.</p>
        )}
      </div>
    </section>
  );
}
