import type { ReactNode } from 'react';
import type { CollectionResult, PlacedLandmark } from '../../../collection/result.ts';
import { fragmentText } from '../wording.ts';
import { StateSymbol } from './landmark-table.tsx';
import { landmarkLooks } from './posing.ts';

interface RemarksProps {
  result: CollectionResult;
  index: number;
  landmarks: PlacedLandmark[];
}

/** In the corner of a specimen's view: how it is shown, and the key to its landmarks. */
export function Remarks({ result, index, landmarks }: RemarksProps): ReactNode {
  const states = (Object.keys(landmarkLooks) as (keyof typeof landmarkLooks)[]).filter((state) =>
    landmarks.some((landmark) => landmark.state === state),
  );
  return (
    <div className="stack hint remark">
      {result.mirrored[index] && <span>Shown mirrored</span>}
      <span>{fragmentText(result.specimens[index])}</span>
      {states.map((state) => (
        <span key={state} className="row tight">
          <StateSymbol state={state} /> {state}
        </span>
      ))}
    </div>
  );
}
