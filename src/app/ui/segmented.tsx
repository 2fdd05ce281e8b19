import { RadioGroup } from 'radix-ui';
import type { ReactNode } from 'react';

interface SegmentedProps<Value extends string> {
  label: string;
  /** Null while none is chosen. */
  value: Value | null;
  /** The words for each value, in order. */
  options: Record<Value, string>;
  onChange(value: Value): void;
}

export function Segmented<Value extends string>({
  label,
  value,
  options,
  onChange,
}: SegmentedProps<Value>): ReactNode {
  return (
    <RadioGroup.Root
      className="segmented"
      aria-label={label}
      value={value ?? ''}
      onValueChange={(chosen) => onChange(chosen as Value)}
    >
      {Object.entries<string>(options).map(([option, words]) => (
        <RadioGroup.Item key={option} value={option}>
          {words}
        </RadioGroup.Item>
      ))}
    </RadioGroup.Root>
  );
}
