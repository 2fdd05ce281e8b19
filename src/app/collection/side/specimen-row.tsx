import { Check, CircleAlert, Clock, Loader, ShieldAlert, Wrench } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import type { SpecimenState } from '../../../collection/run/types.ts';
import { useGroups } from '../labels.ts';
import { MarkerIcon } from '../marker.tsx';
import type { RowNotes } from './row-notes.ts';

const signs = {
  waiting: { Icon: Clock, words: 'Waiting' },
  preparing: { Icon: Loader, words: 'Being prepared' },
  ready: { Icon: Check, words: 'Ready' },
  repaired: { Icon: Wrench, words: 'Repaired' },
  flagged: { Icon: ShieldAlert, words: 'Worth a look' },
  failed: { Icon: CircleAlert, words: 'Left out' },
};

interface RowProps extends RowNotes {
  name: string;
  state?: SpecimenState;
}

export const SpecimenRow = memo(function SpecimenRow({
  name,
  state = { status: 'waiting' },
  checks,
  messages,
  review,
}: RowProps): ReactNode {
  const { labelOf, markerOf } = useGroups();
  const repairs = state.status === 'ready' ? state.repairs.join(', ') : '';
  const sign = checks ? 'flagged' : repairs ? 'repaired' : state.status;
  const { Icon, words } = signs[sign];
  return (
    <>
      <MarkerIcon marker={markerOf(name)} />
      <div className="row naming" title={[name, labelOf(name)].filter(Boolean).join(' · ')}>
        <span className="truncate">{name}</span> <span className="hint">{labelOf(name)}</span>
      </div>
      {review === undefined ? (
        <span className={`sign ${sign}`} role="img" aria-label={words} title={words}>
          <Icon aria-hidden />
        </span>
      ) : (
        <span className="hint doubt">{review}</span>
      )}
      {checks && <p className="hint flagged">{checks}</p>}
      {messages && review === undefined && <p className="hint messages-of">{messages}</p>}
      {repairs && review === undefined && <p className="hint repairs">{repairs}</p>}
      {state.status === 'failed' && <p className="hint problem">{state.problem}</p>}
    </>
  );
});
