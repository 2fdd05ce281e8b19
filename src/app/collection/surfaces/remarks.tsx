import type { ReactNode } from 'react';
import type { PlacedLandmark } from '../../../collection/result.ts';
import { fragmentText } from '../wording.ts';
import { StateSymbol } from './landmark-table.tsx';
import { landmarkLooks } from './posing.ts';

interface RemarksProps {
  mirrored: boolean;
  fragment: number | null;
  landmarks: PlacedLandmark[];
  note?: string;
}

/** In the corner of a specimen's view: how it is shown, and the key to its landmarks. */
export function Remarks({ mirrored, fragment, landmarks, note }: RemarksProps): ReactNode {
  const states = (Object.keys(landmarkLooks) as (keyof typeof landmarkLooks)[]).filter((state) =>
    landmarks.some((landmark) => landmark.state === state),
  );
  return (
    <div className="stack hint remark">
      {mirrored && <span>Shown mirrored</span>}
      {fragment !== null && <span>{fragmentText({ fragment })}</span>}
      {note && <span>{note}</span>}
      {states.map((state) => (
        <span key={state} className="row tight">
          <StateSymbol state={state} /> {state}
        </span>
      ))}
    </div>
  );
}
