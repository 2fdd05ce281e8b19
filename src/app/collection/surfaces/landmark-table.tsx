import { useEffect, useRef, type ReactNode } from 'react';
import type { PlacedLandmark } from '../../../collection/result.ts';
import { counted } from '../../../mesh/wording.ts';
import { INK, symbolPath } from '../../scene/marks.ts';
import { figure } from '../../ui/format.ts';
import { Tip } from '../../ui/tip.tsx';
import { isOnItsWay, usePending } from '../updating.ts';
import { doubtText, landmarkName } from '../wording.ts';
import { landmarkLooks } from './posing.ts';

interface LandmarkTableProps {
  landmarks: PlacedLandmark[];
  chosen: number | null;
  lit: number | null;
  onChoose(slot: number): void;
  onLight(slot: number | null): void;
  /** Tells each landmark's source and its uncertainty in the file's units, in place of its doubt. */
  detailed?: boolean;
}

export function LandmarkTable({
  landmarks,
  chosen,
  lit,
  onChoose,
  onLight,
  detailed,
}: LandmarkTableProps): ReactNode {
  const pending = usePending();
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const [list, row] = [box.current, box.current?.querySelector<HTMLElement>('tr.chosen')];
    if (!list || !row) return;
    // Scrolls the list alone, and keeps the row clear of the heading.
    const lowest = row.offsetTop + row.offsetHeight - list.clientHeight;
    list.scrollTop = Math.min(row.offsetTop - 2 * row.offsetHeight, Math.max(lowest, list.scrollTop));
  }, [chosen]);
  return (
    <div ref={box} className="scrolling landmark-table">
      <table className="figures-table" aria-label="Landmarks">
        <thead>
          <tr>
            <th scope="col">Landmark</th>
            <th scope="col">{detailed ? 'Source' : 'State'}</th>
            <th scope="col">{detailed ? <UncertaintyHeading /> : 'Doubt'}</th>
          </tr>
        </thead>
        <tbody onPointerLeave={() => onLight(null)}>
          {landmarks.map((landmark, k) => (
            <tr
              key={k}
              className={k === chosen ? 'chosen' : k === lit ? 'lit' : ''}
              onPointerEnter={() => onLight(k)}
              onClick={() => onChoose(k)}
            >
              <th scope="row">
                <button type="button" aria-pressed={k === chosen}>
                  {landmarkName(landmark, k)}
                </button>
              </th>
              <td>
                <span className="row tight">
                  <StateSymbol state={landmark.state} />
                  {isOnItsWay(landmark, pending) ? 'On its way' : stateOf(landmark)}
                  {detailed &&
                    landmark.state === 'carried' &&
                    ` from ${counted(landmark.templates, 'other')}`}
                </span>
              </td>
              <td>
                {detailed ? uncertaintyOf(landmark) : landmark.doubt !== null && doubtText(landmark.doubt)}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function StateSymbol({ state }: { state: PlacedLandmark['state'] }): ReactNode {
  const look = state === 'missing' ? null : landmarkLooks[state];
  return (
    <svg className="marker" viewBox="-7 -7 14 14" aria-hidden>
      {look ? (
        <path d={symbolPath(look.symbol, look.size)} fill={look.colour} stroke={INK} />
      ) : (
        <path d="M-4 0H4" stroke="currentColor" />
      )}
    </svg>
  );
}

function UncertaintyHeading(): ReactNode {
  return (
    <span className="row tight">
      Uncertainty
      <Tip about="the uncertainty">
        In the file’s units. For a carried landmark, it is the scatter of the places that other specimens
        suggest. For a given or checked one, it is how far off they would have put it, which shows how far to
        trust the rest.
      </Tip>
    </span>
  );
}

const stateWords = { given: 'Given', carried: 'Carried', checked: 'Checked', missing: 'Missing' };

function stateOf({ state, status, templates }: PlacedLandmark): string {
  if (status) return 'Broken off';
  return state === 'missing' && templates === 0 ? 'No place' : stateWords[state];
}

function uncertaintyOf({ state, spread, error }: PlacedLandmark): string {
  if (state === 'missing') return '';
  if (state !== 'carried') return error === null ? 'unknown' : `others are ${figure(error)} off`;
  return spread === null ? 'unknown' : `± ${figure(spread)}`;
}
