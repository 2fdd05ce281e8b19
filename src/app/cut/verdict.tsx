import { CircleCheck, LoaderCircle, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Shape } from '../../mesh/repair.ts';
import { diagnosisOf, isSketchy, useCut } from './store.ts';

const faults: Record<Exclude<Shape, 'disk'>, { fault: string; move: string }> = {
  closed: { fault: 'It is closed', move: 'Move the plane further into the surface.' },
  handles: { fault: 'It has a tunnel or bridge', move: 'Move or tilt the plane to leave that out.' },
  pieces: { fault: 'It is in several pieces', move: 'Move the plane a little.' },
  points: { fault: 'Nothing is kept', move: 'Move the plane back, or keep the other side.' },
  other: { fault: 'It has no one clear rim', move: 'Move or tilt the plane until it opens one rim only.' },
};

/** Says whether what is kept is a disk, and if not, what to do. */
export function Verdict(): ReactNode {
  const diagnosis = useCut(diagnosisOf);
  const cutting = useCut(({ bench }) => bench !== null);
  const unsure = useCut((state) => !state.checked && isSketchy(state));
  const { shape, repairs = [] } = diagnosis ?? {};
  const subject = cutting ? 'The kept part' : 'This piece';
  const [tone, Icon, title, advice] = !shape
    ? ['waiting', LoaderCircle, 'Checking…', '']
    : shape === 'disk'
      ? [
          'good',
          CircleCheck,
          `${subject} is a disk`,
          repairs.length > 0
            ? `With repairs: ${repairs.join('; ')}.`
            : 'It has one rim, and is ready to compare.',
        ]
      : [
          'bad',
          TriangleAlert,
          `Not a disk. ${faults[shape].fault}.`,
          cutting ? faults[shape].move : 'Cut out the part to compare.',
        ];
  return (
    <div className={`verdict ${tone}`}>
      <Icon aria-hidden />
      <div role="status">
        <strong>{title}</strong>
        <p>{advice}</p>
      </div>
      {shape && unsure && <p className="hint">Checking the full scan…</p>}
    </div>
  );
}
