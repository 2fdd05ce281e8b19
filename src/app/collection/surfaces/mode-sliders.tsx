import type { ReactNode } from 'react';
import type { ShapeComponent } from '../../../collection/result.ts';
import { Slider } from '../../ui/slider.tsx';

/** A slider's reach either way, in standard deviations. */
export const REACH = 3;

interface ModeSlidersProps {
  components: ShapeComponent[];
  scores: number[];
  onChange(scores: number[]): void;
}

export function ModeSliders({ components, scores, onChange }: ModeSlidersProps): ReactNode {
  return (
    <div className="modes" role="group" aria-label="Modes of variation">
      {components.map(({ variance, explained }, k) => {
        const deviation = Math.sqrt(variance);
        const value = Math.round((10 * scores[k]) / deviation) / 10;
        const reading = `${value === 0 ? '' : value > 0 ? '+' : '−'}${Math.abs(value).toFixed(1)} SD`;
        return (
          <div key={k}>
            <strong>PC {k + 1}</strong>
            <span className="hint" title="Its share of the variance">
              {(100 * explained).toFixed(explained < 0.1 ? 1 : 0)}%
            </span>
            <Slider
              label={`Shape along PC ${k + 1}`}
              {...{ min: -REACH, max: REACH, step: 0.1, value, valueText: reading }}
              onChange={(chosen) => onChange(scores.with(k, chosen * deviation))}
            />
            <span className="hint">{reading}</span>
          </div>
        );
      })}
    </div>
  );
}
