import { Focus, RotateCwSquare } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../../ui/button.tsx';
import { Segmented } from '../../ui/segmented.tsx';
import { Tip } from '../../ui/tip.tsx';
import { diskStages, paints, useExploring } from '../exploring.ts';
import { usePair } from '../store.ts';
import { resetViews, turnViews } from './orbits.ts';

const explanations: Record<keyof typeof paints, string> = {
  plain:
    'The bare surfaces with their matches. Drag to turn, Shift-drag to move, scroll or pinch to zoom, and click a point to compare it.',
  colours: 'Points that the dense map joins have the same colour on both surfaces and both disks.',
  checker: 'A checkerboard drawn on A and carried to B. Where its squares shear, the map has to stretch.',
  residual:
    'How far each point stays from its partner once A is laid over B at the same area, in the units of B’s file.',
  overlay:
    'A, in orange, laid over B, in blue. The slider moves each point of A to its partner, while B fades.',
};

export function Toolbar(): ReactNode {
  const paint = useExploring((state) => state.paint);
  const diskStage = useExploring((state) => state.diskStage);
  const compared = usePair(({ result }) => result !== null);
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
        <Segmented
          label="Stage of the flattening"
          value={diskStage}
          options={diskStages}
          onChange={(diskStage) => useExploring.setState({ diskStage })}
        />
        <IconButton icon={RotateCwSquare} label="Turn the views by a quarter" onClick={turnViews} />
        <IconButton icon={Focus} label="Reset the views" onClick={resetViews} />
      </div>
    </div>
  );
}
