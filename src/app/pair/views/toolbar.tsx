import { RotateCwSquare } from 'lucide-react';
import type { ReactNode } from 'react';
import { ViewControls } from '../../scene/view-controls.tsx';
import { Button } from '../../ui/button.tsx';
import { Segmented } from '../../ui/segmented.tsx';
import { Tip } from '../../ui/tip.tsx';
import { diskStages, paints, useExploring } from '../exploring.ts';
import { disksOf, usePair } from '../store.ts';
import { useLayout } from './layout.ts';
import { orbits, resetViews, turnViews } from './orbits.ts';

const explanations: Record<keyof typeof paints, string> = {
  plain:
    'The bare surfaces, and the matches of two disks. Drag to turn, Shift-drag to move, scroll or pinch to zoom, and click a point to compare it.',
  colours: 'Points that the dense map joins have the same colour on both surfaces. Grey has no counterpart.',
  checker: 'A checkerboard drawn on A and carried to B. Where its squares shear, the map has to stretch.',
  residual:
    'How far each point stays from its partner once A is laid over B at the same area, in the units of B’s file.',
  signed:
    'Once A is laid over B, red is where A stands out beyond B, and blue where it lies within, in the units of B’s file.',
  overlay:
    'A, in orange, laid over B, in blue. The slider moves each point of A to its partner, while B fades. A fragment shows its lost part as a ghost.',
};

export function Toolbar(): ReactNode {
  const paint = useExploring((state) => state.paint);
  const diskStage = useExploring((state) => state.diskStage);
  const compared = usePair(({ result }) => result !== null);
  const folded = useLayout((state) => state.folded);
  const flattened = usePair(({ sides }) => disksOf(sides) !== null);
  const refining = usePair(({ fields }) => compared && !fields);
  return (
    <div className="toolbar row">
      {compared && (
        <div className="row tight">
          <Segmented
            label="Colouring"
            value={paint}
            options={paints}
            onChange={(paint) => useExploring.setState({ paint })}
          />
          <Tip about="this colouring">{explanations[paint]}</Tip>
        </div>
      )}
      <div className="row tight push">
        {!flattened && (
          <span className="hint" role="status">
            {refining && 'Refining the map…'}
          </span>
        )}
        {flattened && !folded && (
          <Segmented
            label="Stage of the flattening"
            value={diskStage}
            options={diskStages}
            onChange={(diskStage) => useExploring.setState({ diskStage })}
          />
        )}
        <ViewControls orbit={orbits.surfaces} onReset={resetViews}>
          <Button icon={RotateCwSquare} onClick={turnViews}>
            Turn the views by a quarter
          </Button>
        </ViewControls>
      </div>
    </div>
  );
}
