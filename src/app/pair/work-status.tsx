import { least } from 'd3-array';
import type { ReactNode } from 'react';
import { Button } from '../ui/button.tsx';
import { Progress } from '../ui/progress.tsx';
import { cancel } from './run.ts';
import { usePair } from './store.ts';

const stages = {
  read: 'Reading',
  repair: 'Checking and repairing',
  flatten: 'Flattening',
  sample: 'Spreading sample points',
  density: 'Measuring the density',
  align: 'Finding the side and the map',
  costs: 'Comparing neighbourhoods',
  transport: 'Matching the points',
  change: 'Measuring the change on the full scans',
};

export function WorkStatus(): ReactNode {
  const work = usePair((state) => state.work);
  const mayCancel = usePair((state) => state.mayCancel);
  if (!work) return null;
  const names = Object.keys(stages);
  // The two surfaces are prepared side by side, and the wait is for the slower.
  const slower = least(Object.values(work).filter(Boolean), ({ stage }) => names.indexOf(stage));
  const { stage, done } = slower ?? { stage: 'read', done: 0 };
  const step = names.indexOf(stage);
  // Few pairs come to the last.
  const count = Math.max(names.length - 1, step + 1);
  return (
    <div className="work row">
      <div className="stack">
        <p className="row" role="status">
          {stages[stage]}…
          <span className="hint push">
            {step + 1} of {count}
          </span>
        </p>
        <Progress label="Progress" done={(step + done) / count} />
      </div>
      {mayCancel && <Button onClick={cancel}>Cancel</Button>}
    </div>
  );
}
