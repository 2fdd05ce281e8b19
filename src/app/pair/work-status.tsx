import type { ReactNode } from 'react';
import { Button } from '../ui/button.tsx';
import { Progress } from '../ui/progress.tsx';
import { cancel } from './run.ts';
import { usePair } from './store.ts';

const stages = {
  read: 'Reading',
  repair: 'Checking and repairing',
  flatten: 'Flattening onto a disk',
  sample: 'Spreading sample points',
  density: 'Measuring the density',
  align: 'Finding the side and the map',
  costs: 'Comparing neighbourhoods',
  transport: 'Matching the points',
};

export function WorkStatus(): ReactNode {
  const work = usePair((state) => state.work);
  if (!work) return null;
  const names = Object.keys(stages);
  const step = names.indexOf(work.stage);
  return (
    <div className="work row">
      <div className="stack">
        <p className="row" role="status">
          {stages[work.stage]}…
          <span className="hint push">
            {step + 1} of {names.length}
          </span>
        </p>
        <Progress label="Progress" done={(step + work.done) / names.length} />
      </div>
      <Button onClick={cancel}>Cancel</Button>
    </div>
  );
}
