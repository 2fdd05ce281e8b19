import { Loader } from 'lucide-react';
import type { ReactNode } from 'react';
import { useUpdating } from './updating.ts';

export function UpdateStatus(): ReactNode {
  const { pending, progress } = useUpdating();
  // Pairs are computed again only if this browser has not stored them, and that takes long.
  const step = progress?.phase === 'landmarks' || !progress ? 'Updating the others' : 'Gathering the pairs';
  const share =
    progress && progress.done < progress.total ? Math.floor((100 * progress.done) / progress.total) : null;
  return (
    <span className="row tight hint updating">
      {pending && <Loader aria-hidden />}
      <span role="status">{pending && `${step}…`}</span>
      {pending && share !== null && <span aria-hidden>{share}%</span>}
    </span>
  );
}
