import type { ReactNode } from 'react';
import { PINS_FOR_A_POSE } from '../../../align/pins.ts';
import { counted } from '../../../mesh/wording.ts';
import { Button } from '../../ui/button.tsx';
import { Notice } from '../../ui/notice.tsx';
import { fitFromPins } from '../choices.ts';
import { usePair } from '../store.ts';
import { pinsIn, useLandmarks } from './store.ts';

/** Pins that contradict each other, and the offer to find the pose again from them. */
export function PinNotes(): ReactNode {
  const { sets } = useLandmarks();
  const pinWarnings = usePair((state) => state.pinWarnings);
  const used = usePair(({ recipe }) => recipe.posePins);
  const good = usePair(({ result }) => result?.comparison.fit.verdict === 'good');
  const pins = pinsIn(sets);
  const offered = pins.length >= PINS_FOR_A_POSE && JSON.stringify(pins) !== JSON.stringify(used);
  return (
    <>
      {pinWarnings.map((warning) => (
        <Notice key={warning} tone="warning">
          {warning}
        </Notice>
      ))}
      {!good && pins.length < PINS_FOR_A_POSE && (
        <Notice>
          To pin the map, put three landmarks far apart on A, and drag each of their diamonds to its place on
          B.
        </Notice>
      )}
      {offered && (
        <div className="row hint">
          Is the pose or the side wrong?
          <Button className="push" variant={good ? 'plain' : 'primary'} onClick={() => fitFromPins(pins)}>
            Fit from {counted(pins.length, 'pin')}
          </Button>
        </div>
      )}
    </>
  );
}
