import { Check, CircleAlert, Clock, Loader, Wrench } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import type { SpecimenState } from '../../../collection/run/types.ts';
import { useGroups } from '../labels.ts';
import { MarkerIcon } from '../marker.tsx';

const signs = {
  waiting: { Icon: Clock, words: 'Waiting' },
  preparing: { Icon: Loader, words: 'Being prepared' },
  ready: { Icon: Check, words: 'Ready' },
  repaired: { Icon: Wrench, words: 'Repaired' },
  failed: { Icon: CircleAlert, words: 'Left out' },
};

interface RowProps {
  name: string;
  state?: SpecimenState;
}

export const SpecimenRow = memo(function SpecimenRow({
  name,
  state = { status: 'waiting' },
}: RowProps): ReactNode {
  const { labelOf, markerOf } = useGroups();
  const repairs = state.status === 'ready' ? state.repairs.join(', ') : '';
  const sign = repairs ? 'repaired' : state.status;
  const { Icon, words } = signs[sign];
  return (
    <>
      <MarkerIcon marker={markerOf(name)} />
      <div className="row naming" title={[name, labelOf(name)].filter(Boolean).join(' · ')}>
        <span className="truncate">{name}</span> <span className="hint">{labelOf(name)}</span>
      </div>
      <span className={`sign ${sign}`} role="img" aria-label={words} title={words}>
        <Icon aria-hidden />
      </span>
      {repairs && <p className="hint repairs">{repairs}</p>}
      {state.status === 'failed' && <p className="hint problem">{state.problem}</p>}
    </>
  );
});
