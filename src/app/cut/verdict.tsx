import { CircleCheck, Hourglass, Info, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Shape } from '../../mesh/repair.ts';
import { accepts, useCutRequest, type CutRequest } from './request.ts';
import { diagnosisOf, isSketchy, useCut, type CutState } from './store.ts';

const icons = { waiting: Hourglass, plain: Info, good: CircleCheck, bad: TriangleAlert };

const faults: Record<Exclude<Shape, 'disk'>, { fault: string; move: string }> = {
  closed: { fault: 'it is closed', move: 'Move the plane further into the surface.' },
  handles: { fault: 'it has a tunnel', move: 'Move or tilt the plane to leave out the tunnel or bridge.' },
  pieces: { fault: 'it is in pieces', move: 'Move the plane a little.' },
  points: { fault: 'nothing is kept', move: 'Move the plane back, or keep the other side.' },
  other: { fault: 'it has no clear rim', move: 'Move or tilt the plane until it opens one rim only.' },
};

/** Says whether what is kept is a disk, and if not, what to do. */
export function Verdict(): ReactNode {
  const state = useCut();
  const { request } = useCutRequest();
  const [tone, title, advice] = wordsFor(state, request);
  const Icon = icons[tone];
  return (
    <div className={`verdict ${tone}`}>
      <Icon aria-hidden />
      <div role="status">
        <strong>{title}</strong>
        <p title={advice}>{advice}</p>
      </div>
      {!state.checked && isSketchy(state) && <p className="hint">Checking the full scan…</p>}
    </div>
  );
}

function wordsFor(
  state: CutState,
  request: CutRequest | null,
): [tone: keyof typeof icons, title: string, advice: string] {
  const { bench, trial } = state;
  const diagnosis = diagnosisOf(state);
  if (!diagnosis) return ['waiting', 'Checking…', ''];
  const { shape, repairs } = diagnosis;
  if (shape !== 'disk') {
    const { fault, move } = faults[shape];
    if (request && accepts(request, shape))
      return ['plain', `Not a disk: ${fault}`, 'It can be compared as it is, without a transport distance.'];
    return ['bad', `Not a disk: ${fault}`, bench ? move : 'Cut out the part to compare.'];
  }
  if (trial?.pierced) {
    return [
      'bad',
      'A disk, but the plane makes a hole',
      'The hole would be filled by a guess. Move the plane past the hollow to keep its floor.',
    ];
  }
  const advice =
    repairs.length > 0 ? `With repairs: ${repairs.join('; ')}.` : 'It has one rim, and is ready to compare.';
  return ['good', `${bench ? 'The kept part' : 'This piece'} is a disk`, advice];
}
