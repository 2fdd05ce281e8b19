import { useMemo, useState, type ReactNode } from 'react';
import { paintedField } from '../../../change/painting.ts';
import type { Comparison } from '../../../pair/compare.ts';
import type { KeptSize } from '../../../pair/kept-size.ts';
import { useWork } from '../../document/store.ts';
import type { Frame } from '../../scene/frame.ts';
import { UnitChoice, ViewControls } from '../../scene/view-controls.tsx';
import { Segmented } from '../../ui/segmented.tsx';
import { letter, sideNames, viewNames } from '../sides.ts';
import { usePair } from '../store.ts';
import { FileBar } from '../views/file-bar.tsx';
import { orbits, resetViews } from '../views/orbits.ts';
import { Pane } from '../views/pane.tsx';
import './change.css';
import { fieldOf, sectionIn } from './derived.ts';
import { MapView } from './map-view.tsx';
import { sectionOrbit, SectionView } from './section-view.tsx';
import { laidTogether } from './section.ts';
import { paintedIn, reachOf, tools, useChange, useSharedUnit } from './store.ts';

interface ChangeViewsProps {
  comparison: Comparison;
  kept: KeptSize;
  /** A's. Both are shown in it. */
  frame: Frame;
  extent: [number, number];
}

/** The toolbar and the views of a pair whose size is kept: each scan with its change, over a section through both. */
export function ChangeViews({ comparison, kept, frame, extent }: ChangeViewsProps): ReactNode {
  const sides = usePair((state) => state.sides);
  const { tool, stroke, section: plane } = useChange();
  const what = tool === 'reference' ? tool : 'patch';
  const dabs = useWork((state) => paintedIn(state)[what]);
  const painted = useMemo(() => {
    const before = fieldOf(kept, dabs);
    const field = stroke.length > 0 ? paintedField(kept.change.a.mesh, stroke, before) : before;
    return field && { field, meaning: `the ${what}` };
  }, [kept, dabs, stroke, what]);
  const [meshes, section] = [laidTogether(comparison), sectionIn(comparison, frame, plane)];
  const reset = (): void => {
    resetViews();
    sectionOrbit.reset();
  };
  return (
    <>
      <div className="toolbar row">
        <Segmented
          label="What a drag does"
          value={tool}
          options={tools}
          onChange={(tool) => useChange.setState({ tool })}
        />
        <div className="row push">
          <Reach kept={kept} />
          <UnitChoice unit={useSharedUnit()} />
          <div className="row tight">
            <ViewControls orbit={orbits.surfaces} onReset={reset} />
          </div>
        </div>
      </div>
      <div className="views change">
        {sideNames.map((name) => (
          <section key={name} className="side single" data-side={name} aria-label={`Side ${letter[name]}`}>
            {sides[name] && <FileBar full name={name} side={sides[name]} />}
            <Pane view={viewNames.surface[name]} words={`surface ${letter[name]}`}>
              <MapView mesh={meshes[name]} {...{ name, kept, frame, extent, section, painted }} />
            </Pane>
          </section>
        ))}
        <SectionView section={section} mesh={meshes.a} />
      </div>
    </>
  );
}

/** Whatever is typed stays in the field. An empty one gives the scale back to the app. */
function Reach({ kept }: { kept: KeptSize }): ReactNode {
  const reach = useChange((state) => reachOf(kept, state));
  const [typed, setTyped] = useState<string | null>(null);
  return (
    <label className="row tight reach">
      <span className="hint">Scale ends at ±</span>
      <input
        className="field"
        type="number"
        min={0}
        step="any"
        value={typed ?? reach}
        onChange={({ target: { value, valueAsNumber } }) => {
          setTyped(value);
          useChange.setState({ reach: valueAsNumber > 0 ? valueAsNumber : null });
        }}
        onBlur={() => setTyped(null)}
      />
    </label>
  );
}
