import { useId, type ReactNode } from 'react';
import { sum } from '../../numeric/arrays.ts';
import type { Portion } from '../../workers/cut/cutting.ts';

interface PortionListProps {
  legend: string;
  noun: 'Piece' | 'Part';
  portions: Portion[];
  chosen: number;
  onChoose(index: number): void;
}

const reveal = (row: HTMLElement | null): void => void row?.scrollIntoView({ block: 'nearest' });

/** Pieces or parts by the numbers that they have in the view. */
export function PortionList({ legend, noun, portions, chosen, onChoose }: PortionListProps): ReactNode {
  const name = useId();
  const total = sum(portions.map(({ area }) => area));
  return (
    <fieldset className="portions">
      <legend className="hint">{legend}</legend>
      <div>
        {portions.map(({ area }, index) => (
          <label key={index} ref={index === chosen ? reveal : null} className="row">
            <input type="radio" name={name} checked={index === chosen} onChange={() => onChoose(index)} />
            {noun} {index + 1}
            <span className="hint push">{Math.round((100 * area) / total) || 'under 1'}% of the area</span>
          </label>
        ))}
      </div>
    </fieldset>
  );
}
