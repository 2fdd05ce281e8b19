import { Check, Circle, CircleDot, Pause, Play } from 'lucide-react';
import type { ReactNode } from 'react';
import { withCommas } from '../../mesh/wording.ts';
import type { Phase } from '../../collection/run/types.ts';
import { duration } from '../../collection/run/duration.ts';
import { Button } from '../ui/button.tsx';
import { Notice } from '../ui/notice.tsx';
import { Progress } from '../ui/progress.tsx';
import { NearestNotice } from './nearest/nearest-notice.tsx';
import { wayBack } from './changes.ts';
import { cancel, resume, setPaused, useRun } from './run.ts';
import type { CollectionSnapshot } from './store.ts';

/** In the order in which they come. */
const allPairSteps: Record<Phase, string> = {
  prepare: 'Preparing the surfaces',
  pairs: 'Comparing every pair',
  fragments: 'Looking for fragments',
  analyse: 'Making the plot and the tree',
  template: 'Finding the mean',
  pseudolandmarks: 'Fitting the atlas to each specimen',
  symmetry: 'Comparing each specimen with its mirror image',
  landmarks: 'Carrying the landmarks',
};

const nearestSteps: Record<Phase, string> = {
  prepare: allPairSteps.prepare,
  pairs: 'Finding each specimen’s nearest',
  fragments: allPairSteps.fragments,
  template: allPairSteps.template,
  pseudolandmarks: allPairSteps.pseudolandmarks,
  symmetry: allPairSteps.symmetry,
  analyse: allPairSteps.analyse,
  landmarks: allPairSteps.landmarks,
};

export function RunCard({ snapshot }: { snapshot: CollectionSnapshot }): ReactNode {
  const { status, failure, progress, begun } = useRun();
  const goBack = status === 'stopped' && wayBack();
  const back = goBack && <Button onClick={goBack}>Back to the last result</Button>;
  if (status === 'idle') {
    return (
      <section className="card run" aria-label="Run">
        <h2>Add more surfaces</h2>
        <p className="hint">
          A collection starts by itself once it has two. Drop them anywhere on this page.
        </p>
      </section>
    );
  }
  const steps = snapshot.options.pairs === 'nearest' ? nearestSteps : allPairSteps;
  const phases = (Object.keys(steps) as Phase[]).filter(
    (phase) =>
      (phase !== 'landmarks' || snapshot.landmarks.ids.length > 0) &&
      (phase !== 'symmetry' || begun.includes(phase)),
  );
  const { phase, done, total, secondsLeft } = progress ?? {
    phase: 'prepare',
    done: 0,
    total: snapshot.meshes.length,
    secondsLeft: null,
  };
  // The last few pairs come after the mean, and must not send the list backwards.
  const step = Math.max(...[...begun, phase].map((one) => phases.indexOf(one)));
  const paused = status === 'paused';
  return (
    <section className="card run" aria-label="Run">
      <h2 aria-live="polite">{{ running: steps[phase], paused: 'Paused', stopped: 'Stopped' }[status]}</h2>
      <div className="stack">
        <Progress label={steps[phase]} done={done / total || 0} />
        <p className="row hint figures">
          <span>
            {withCommas(done)} of {withCommas(total)} {phase === 'pairs' && 'pairs'}
          </span>
          {status !== 'stopped' && secondsLeft !== null && (
            <span className="push">about {duration(secondsLeft)} left in this step</span>
          )}
        </p>
      </div>
      <ol className="stack steps">
        {phases.map((one, k) => {
          const Icon = k < step ? Check : k === step ? CircleDot : Circle;
          return (
            <li key={one} className="row" aria-current={k === step ? 'step' : undefined}>
              <Icon aria-hidden />
              {steps[one]}
            </li>
          );
        })}
      </ol>
      {!failure && <NearestNotice snapshot={snapshot} />}
      {failure && <Notice tone="error">{failure}</Notice>}
      <div className="row">
        <Button
          variant={status === 'running' ? 'plain' : 'primary'}
          icon={status === 'running' ? Pause : Play}
          onClick={() => (status === 'stopped' ? resume() : setPaused(!paused))}
        >
          {status === 'running' ? 'Pause' : failure ? 'Try again' : 'Resume'}
        </Button>
        {status === 'stopped' ? back : <Button onClick={() => cancel()}>Cancel</Button>}
      </div>
      <p className="hint">
        Finished pairs are stored as they come. After a stop or a reload, the run goes on from there.
      </p>
    </section>
  );
}
