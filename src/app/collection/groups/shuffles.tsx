import { max, ticks } from 'd3-array';
import type { ReactNode } from 'react';
import { withCommas } from '../../../mesh/wording.ts';
import { Measured, type Size } from '../figures/figure-card.tsx';

interface ShufflesProps {
  observed: number;
  shuffled: Float64Array;
}

const MARGIN = { side: 12, top: 22, bottom: 38 };
const BAR = 7;

/** The histogram of R² under shuffled labels, and where the true labels lie. */
export const Shuffles = (props: ShufflesProps): ReactNode => (
  <Measured>{(size) => <Histogram {...props} {...size} />}</Measured>
);

function Histogram({ observed, shuffled, width, height }: ShufflesProps & Size): ReactNode {
  const [span, floor] = [width - 2 * MARGIN.side, height - MARGIN.bottom];
  const most = Math.min(1, 1.08 * Math.max(observed, max(shuffled) ?? 0));
  const xOf = (share: number): number => MARGIN.side + (span * share) / most;
  const counts = new Array<number>(Math.max(1, Math.floor(span / BAR))).fill(0);
  for (const share of shuffled)
    counts[Math.min(counts.length - 1, Math.floor((counts.length * share) / most))]++;
  const [step, tallest] = [span / counts.length, Math.max(...counts)];
  const bars = counts.map((count, k) => {
    const tall = count && Math.max(1, ((floor - MARGIN.top) * count) / tallest);
    return `M${MARGIN.side + k * step} ${floor}h${step - 1}v${-tall}h${1 - step}z`;
  });
  const title = `R² of ${withCommas(shuffled.length)} shuffles of the labels`;
  const isEast = observed > most / 2;
  return (
    <svg
      className="shuffles"
      {...{ width, height }}
      role="img"
      aria-label={`${title}, beside the true ${observed.toFixed(3)}`}
    >
      <path className="bars" d={bars.join('')} />
      <path className="axis" d={`M${MARGIN.side} ${floor}h${span}`} />
      {ticks(0, most, span / 80).map((tick) => (
        <text key={tick} className="tick" x={xOf(tick)} y={floor + 15} textAnchor="middle">
          {tick}
        </text>
      ))}
      <text x={width / 2} y={floor + 33} textAnchor="middle">
        {title}
      </text>
      <path className="observed" d={`M${xOf(observed)} 4V${floor}`} />
      <text
        className="observed"
        x={xOf(observed) + (isEast ? -6 : 6)}
        y={14}
        textAnchor={isEast ? 'end' : 'start'}
      >
        The true labels
      </text>
    </svg>
  );
}
