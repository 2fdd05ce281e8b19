import { ChevronLeft, ChevronRight } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Comparison } from '../../../pair/compare.ts';
import { IconButton } from '../../ui/button.tsx';
import { Slider } from '../../ui/slider.tsx';
import { Tip } from '../../ui/tip.tsx';
import { FIRST_MATCHES, select, useExploring } from '../exploring.ts';
import { usePair } from '../store.ts';
import { matchPoint } from '../views/matches.ts';

const GROUP = 20;

export function MatchControls({ comparison }: { comparison: Comparison }): ReactNode {
  const { first, count, grouped } = useExploring((state) => state.shown);
  const litMatch = useExploring((state) => state.litMatch);
  const a = usePair(({ sides }) => sides.a?.surface);
  const [stepped, setStepped] = useState<number | null>(null);
  const total = comparison.correspondences.length;
  const last = Math.min(first + count, total);

  const show = (first: number, count: number, inGroups = grouped): void =>
    useExploring.setState({
      shown: { first, count, grouped: inGroups },
      paint: 'plain',
      selection: null,
      litMatch: null,
    });
  const step = (by: number): void => {
    const within = stepped !== null && stepped >= first && stepped < last;
    const size = last - first;
    const rank = first + (within ? (stepped - first + by + size) % size : 0);
    setStepped(rank);
    useExploring.setState({ litMatch: rank });
    if (a) select('a', matchPoint(comparison, rank, 'a', a));
  };

  const range = grouped ? `${first + 1}–${last} of ${total}` : `best ${last} of ${total}`;
  return (
    <section className="match-controls">
      <div className="row tight">
        <h2>Matches</h2>
        <Tip about="the matches">
          The pairs of sample points that the transport joins, each in one colour in all four views. They are
          ranked by consistency: how well a pair’s own way of overlaying the disks agrees with the others’.
        </Tip>
        <output className="hint" aria-label="Matches shown">
          {range}
        </output>
        <IconButton
          className="push"
          icon={ChevronLeft}
          label="Previous match"
          disabled={last === first}
          onClick={() => step(-1)}
        />
        <IconButton
          icon={ChevronRight}
          label="Next match"
          disabled={last === first}
          onClick={() => step(1)}
        />
        <span className="visually-hidden" role="status">
          {litMatch !== null && `Match ${litMatch + 1}`}
        </span>
      </div>
      <div className="row">
        {grouped ? (
          <Slider
            label="Group of matches"
            min={0}
            max={total - 1}
            step={GROUP}
            value={first}
            valueText={range}
            onChange={(from) => show(from, GROUP)}
          />
        ) : (
          <Slider
            label="Number of matches"
            min={0}
            max={total}
            value={last}
            onChange={(many) => show(0, many)}
          />
        )}
        <label className="row tight hint">
          <input
            type="checkbox"
            checked={grouped}
            onChange={({ target: { checked } }) => show(0, checked ? GROUP : FIRST_MATCHES, checked)}
          />
          Groups of {GROUP}
        </label>
      </div>
    </section>
  );
}
