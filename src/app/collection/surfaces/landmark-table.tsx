import type { ReactNode } from 'react';
import type { PlacedLandmark } from '../../../collection/result.ts';
import { counted } from '../../../mesh/wording.ts';
import { figure } from '../../ui/format.ts';
import { Tip } from '../../ui/tip.tsx';

interface LandmarkTableProps {
  landmarks: PlacedLandmark[];
  lit: number | null;
  onLight(index: number | null): void;
}

export function LandmarkTable({ landmarks, lit, onLight }: LandmarkTableProps): ReactNode {
  return (
    <div className="scrolling landmark-table">
      <table className="figures-table" aria-label="Landmarks">
        <thead>
          <tr>
            <th scope="col">Landmark</th>
            <th scope="col">Source</th>
            <th scope="col">
              <span className="row tight">
                Uncertainty
                <Tip about="the uncertainty">
                  In the file’s units. For a carried landmark, it is the scatter of the places that other
                  specimens suggest. For a given one, it is how far off they would have put it, which shows
                  how far to trust the rest.
                </Tip>
              </span>
            </th>
          </tr>
        </thead>
        <tbody onPointerLeave={() => onLight(null)} onBlur={() => onLight(null)}>
          {landmarks.map((landmark, k) => (
            <tr key={k} className={k === lit ? 'chosen' : ''} onPointerEnter={() => onLight(k)}>
              <th scope="row">
                <button type="button" onFocus={() => onLight(k)} onClick={() => onLight(k)}>
                  {landmark.label || `Number ${k + 1}`}
                </button>
              </th>
              <td>{landmark.given ? 'Given' : `Carried from ${counted(landmark.templates, 'other')}`}</td>
              <td>{uncertaintyOf(landmark)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

function uncertaintyOf({ given, spread, error }: PlacedLandmark): string {
  if (given) return error === null ? 'unknown' : `others are ${figure(error)} off`;
  return spread === null ? 'unknown' : `± ${figure(spread)}`;
}
