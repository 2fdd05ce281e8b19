import type { ReactNode } from 'react';
import type { EarlyResult } from '../../../workers/pair/computing.ts';
import { figure } from '../../ui/format.ts';
import { Tip } from '../../ui/tip.tsx';

export function Distances({
  comparison,
  transported,
  unit,
}: EarlyResult & { unit: string | null }): ReactNode {
  const { procrustesDistance, transportDistance, gap, partial } = comparison;
  return (
    <div className="distances">
      <Figure
        name="Procrustes distance"
        title="Procrustes"
        unit={partial ? 'over the overlap' : 'at unit area'}
        value={procrustesDistance.toFixed(4)}
      >
        The typical gap between partner points once the surfaces are scaled to unit area and laid over each
        other. It is 0 for the same shape, and the best figure for telling species apart.
        {partial &&
          ' Here it counts only the part that both have, so do not set it beside distances between wholes.'}
      </Figure>
      <Figure name="Gap" title="Gap" unit={unit ? `in ${unit}` : 'in B’s units'} value={figure(gap)}>
        How far partner points typically stay apart once A is scaled and laid over B, in the units of B’s
        file.
        {!transported && ` There is no transport distance: ${whyNoTransport(comparison)}`}
      </Figure>
      {transported && transportDistance !== null && (
        <Figure
          name="Transport distance"
          title="Transport"
          unit="in the disk"
          value={transportDistance.toFixed(4)}
        >
          How unlike matched neighbourhoods are, summed over the mass that is matched. Sampling gives it a
          floor: two scans of one tooth score about 0.05.
        </Figure>
      )}
    </div>
  );
}

function whyNoTransport({ transportDistance, partial }: EarlyResult['comparison']): string {
  if (transportDistance === null) return 'that needs two disks, which the scissors can cut out.';
  return partial
    ? 'that would set a part against a whole.'
    : 'a surface is so deep that flattening crushes it, and the number would mean nothing.';
}

interface FigureProps {
  /** The accessible name. */
  name: string;
  title: string;
  unit: string;
  value: string;
  children: ReactNode;
}

export function Figure({ name, title, unit, value, children }: FigureProps): ReactNode {
  return (
    <div>
      <div className="row hint">
        {title}
        <Tip about={`the ${title} figure`}>{children}</Tip>
      </div>
      <output aria-label={name}>{value}</output>
      <div className="hint">{unit}</div>
    </div>
  );
}
