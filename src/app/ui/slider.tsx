import type { ReactNode } from 'react';

interface SliderProps {
  label: string;
  value: number;
  min: number;
  max: number;
  step?: number;
  /** What a screen reader says in place of the bare number. */
  valueText?: string;
  onChange(value: number): void;
}

export function Slider({ label, valueText, onChange, ...range }: SliderProps): ReactNode {
  return (
    <input
      type="range"
      className="slider"
      aria-label={label}
      aria-valuetext={valueText}
      onChange={({ target }) => onChange(target.valueAsNumber)}
      {...range}
    />
  );
}
