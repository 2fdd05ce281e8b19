import type { ReactNode } from 'react';
import { extentAlong } from '../../mesh/measures.ts';
import { degrees, figure } from '../ui/format.ts';
import { Segmented } from '../ui/segmented.tsx';
import { Slider } from '../ui/slider.tsx';
import { atHeight, heightOf, normalOf, STEEPEST } from './blade.ts';
import { moveBlade } from './session.ts';
import type { Bench } from './store.ts';

const tilts = { sideways: 'Tilt sideways', forward: 'Tilt forward' } as const;

export function PlaneControls({ bench: { blade, model, frame } }: { bench: Bench }): ReactNode {
  const [bottom, top] = extentAlong(model, normalOf(blade));
  const share = (heightOf(blade) - bottom) / (top - bottom) || 0;
  const depth = figure(frame.radius * (top - heightOf(blade)));
  return (
    <div className="plane-controls">
      <span>Keep</span>
      <Segmented
        label="Side to keep"
        value={blade.keep}
        options={{ above: 'Above', below: 'Below' }}
        onChange={(keep) => moveBlade({ ...blade, keep })}
      />
      <Setting
        label="Height"
        value={100 * share}
        range={[0, 100]}
        unit="%"
        onChange={(percent) => moveBlade(atHeight(blade, bottom + (percent / 100) * (top - bottom), model))}
      />
      {(['sideways', 'forward'] as const).map((tilt) => (
        <Setting
          key={tilt}
          label={tilts[tilt]}
          value={degrees(blade[tilt])}
          range={[-degrees(STEEPEST), degrees(STEEPEST)]}
          unit="°"
          onChange={(angle) => moveBlade({ ...blade, [tilt]: angle / degrees(1) })}
        />
      ))}
      <p className="hint">The plane is {depth} below the top, in the file’s units.</p>
    </div>
  );
}

interface SettingProps {
  label: string;
  value: number;
  range: [number, number];
  unit: string;
  onChange(value: number): void;
}

function Setting({ label, value, range: [min, max], unit, onChange }: SettingProps): ReactNode {
  const text = `${Math.round(value) || 0}${unit}`.replace('-', '−');
  return (
    <>
      <span aria-hidden>{label}</span>
      <Slider {...{ label, min, max, onChange }} value={Math.round(value)} valueText={text} />
      <span className="reading" aria-hidden>
        {text}
      </span>
    </>
  );
}
