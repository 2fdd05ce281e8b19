import { useCallback, useMemo, useState, type ReactNode } from 'react';
import type { ShapeAnalysis, ShapeComponent } from '../../../collection/result.ts';
import { withCommas } from '../../../mesh/wording.ts';
import { FigureCard } from '../figures/figure-card.tsx';
import { PlaneChoice, usePlane } from '../figures/plane.tsx';
import { Scatter } from '../figures/scatter.tsx';
import { useComponents } from '../groups/without-size.tsx';
import { useSelection } from '../selection.ts';
import type { Finished } from '../store.ts';
import { ModelCard } from './model-card.tsx';

/** Scores that the user has set. They hold only for these components, and until another specimen is picked. */
interface Setting {
  components: ShapeComponent[];
  picked: string | undefined;
  scores: number[];
}

export function ShapeCards({ study, shape }: { study: Finished; shape: ShapeAnalysis }): ReactNode {
  const { components, names, toggle } = useComponents(study, shape);
  const [plane, setPlane, axes] = usePlane('PC', components);
  const picked = useSelection((state) => state.picked.at(-1));
  const [setting, setSetting] = useState<Setting | null>(null);
  const own = setting?.components === components && (!picked || setting.picked === picked) ? setting : null;
  const specimen = own ? -1 : names.indexOf(picked ?? '');
  const scores = useMemo(
    () => own?.scores ?? components.map((component) => component.scores[specimen] || 0),
    [own, components, specimen],
  );
  const [across, up] = plane;
  const place = useCallback(
    (x: number, y: number): void =>
      setSetting({
        components,
        picked,
        scores: components.map((_, k) => (k === across ? x : k === up ? y : 0)),
      }),
    [components, picked, across, up],
  );
  return (
    <>
      <FigureCard
        title={shape.keepsSize ? 'Size and shape (PCA)' : 'Variation (PCA)'}
        explanation={`Principal components of ${withCommas(shape.meanMesh.positions.length / 3)} vertices that are the same places on every specimen. The first is the way in which the specimens differ most. Click or drag in the plot to see the shape there.`}
        controls={<PlaneChoice count={components.length} plane={plane} onChange={setPlane} />}
      >
        <Scatter axes={axes} names={names} marked={[scores[across] ?? 0, scores[up] ?? 0]} onPlace={place} />
        {toggle}
      </FigureCard>
      <ModelCard
        {...{ study, shape, components, scores }}
        specimen={names[specimen]}
        onChange={(changed) => setSetting({ components, picked, scores: changed })}
      />
    </>
  );
}
