import { Loader } from 'lucide-react';
import type { ReactNode } from 'react';
import { useRun } from '../run.ts';
import { usePending } from '../updating.ts';

const LONG_SECONDS = 5;

export function UpdateStatus(): ReactNode {
  const pending = usePending();
  const progress = useRun(({ updating }) => (updating === 'failed' ? null : updating));
  // Pairs are computed again only if this browser has not stored them, and that takes long.
  const gathering = progress && progress.phase !== 'landmarks' && (progress.secondsLeft ?? 0) > LONG_SECONDS;
  const step = gathering ? 'Gathering the pairs' : 'Updating the others';
  const counts = progress && (gathering || progress.phase === 'landmarks') && progress.done < progress.total;
  const share = counts ? Math.floor((100 * progress.done) / progress.total) : null;
  return (
    <span className="row tight hint updating" title={pending ? step : undefined}>
      {pending && <Loader aria-hidden />}
      <span role="status">{pending && `${step}…`}</span>
      {pending && share !== null && <span aria-hidden>{share}%</span>}
    </span>
  );
}
