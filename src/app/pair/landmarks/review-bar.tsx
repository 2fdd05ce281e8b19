import { Check, CheckCheck, ChevronLeft, ChevronRight, CircleSlash, RotateCcw } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, IconButton } from '../../ui/button.tsx';
import { keyed, useShortcuts } from '../../ui/use-shortcuts.ts';
import { letter, opposite, type SideName } from '../sides.ts';
import {
  acceptAll,
  acceptChosen,
  counterpartOf,
  markChosenMissing,
  step,
  uncheckChosen,
  type Counterpart,
} from './review.ts';
import { idOf, useLandmarks } from './store.ts';

const advice: Record<Counterpart['status'], (other: string) => string> = {
  carried: (other) => `Accept it, drag it, or click its place on ${other}.`,
  uncertain: (other) => `It lies at the edge of a break. Mark it as missing if ${other} lacks it.`,
  checked: (other) => `Checked. Drag it or click ${other} to move it again.`,
  missing: (other) => `It has no place on ${other}. Click its place if it is there.`,
  'no-counterpart': (other) => `${other} seems to lack it. Click its place if it is there.`,
};

/** Goes through one side's landmarks as they lie on the other. */
export function ReviewBar({ side }: { side: SideName }): ReactNode {
  const state = useLandmarks();
  const { chosen, sets } = state;
  const { points } = sets[side];
  const other = letter[opposite[side]];
  const point = chosen && points[chosen.index];
  const done = points.filter(({ checked }) => checked !== undefined).length;
  const [next, previous] = [() => step(1), () => step(-1)];
  useShortcuts({ n: next, p: previous, a: acceptChosen, 'shift+a': acceptAll, m: markChosenMissing });
  return (
    <section className="review stack" aria-label="Review">
      <div className="row tight">
        <h2 className="truncate">
          {point ? `${point.label || `Number ${chosen.index + 1}`} on ${other}` : `Review on ${other}`}
        </h2>
        <output className="hint push" aria-label="Checked">
          {done} of {points.length} checked
        </output>
        <IconButton
          icon={ChevronLeft}
          label="Previous landmark"
          {...keyed('Previous landmark', 'P')}
          onClick={previous}
        />
        <IconButton
          icon={ChevronRight}
          label="Next landmark"
          {...keyed('Next landmark', 'N')}
          onClick={next}
        />
      </div>
      <p className="hint" role="status">
        {chosen
          ? point?.checked === undefined && state.ids[opposite[side]].includes(idOf(chosen))
            ? `Accept takes its place from ${other}’s own file.`
            : advice[counterpartOf(state, chosen).status](other)
          : done === points.length
            ? 'All are checked, and Export has them as they are.'
            : `Drag a diamond on ${other}, or choose one and click.`}
      </p>
      <div className="row tight">
        <Button icon={Check} disabled={!chosen} {...keyed('Accept', 'A')} onClick={acceptChosen}>
          Accept
        </Button>
        <Button
          icon={CircleSlash}
          disabled={!chosen}
          {...keyed('Mark as missing', 'M')}
          onClick={markChosenMissing}
        >
          Missing
        </Button>
        <IconButton
          icon={RotateCcw}
          label="Let the map place it again"
          disabled={point?.checked === undefined}
          onClick={uncheckChosen}
        />
        <Button
          className="push"
          icon={CheckCheck}
          disabled={done === points.length}
          {...keyed('Accept all', 'Shift+A')}
          onClick={acceptAll}
        >
          Accept all
        </Button>
      </div>
    </section>
  );
}
