import type { ReactNode } from 'react';
import { CuttingView } from '../cut/cutting-view.tsx';
import { cutRefused, offers } from '../cut/offers.ts';
import { useCutRequest } from '../cut/request.ts';
import { Button } from '../ui/button.tsx';
import { Notice } from '../ui/notice.tsx';
import { dismiss, usePair, type Problem } from './store.ts';

export function Problems(): ReactNode {
  const problems = usePair((state) => state.problems);
  const cutting = useCutRequest(({ request }) => request !== null);
  return (
    <>
      {!cutting && problems.map((problem) => <ProblemNotice key={problem.message} problem={problem} />)}
      <CuttingView />
    </>
  );
}

function ProblemNotice({ problem }: { problem: Problem }): ReactNode {
  const { message, mild, remedy, refused } = problem;
  const offer = refused && offers[refused.shape];
  const actions = offer ? (
    <Button onClick={() => cutRefused(refused)}>{offer}</Button>
  ) : (
    remedy && (
      <Button
        onClick={() => {
          dismiss(problem);
          remedy.apply();
        }}
      >
        {remedy.label}
      </Button>
    )
  );
  return (
    <Notice tone={mild ? 'warning' : 'error'} actions={actions} onDismiss={() => dismiss(problem)}>
      {message}
    </Notice>
  );
}
