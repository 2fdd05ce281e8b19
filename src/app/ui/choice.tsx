import type { ReactNode } from 'react';

interface ChoiceProps<Value> {
  label: string;
  value: Value;
  options: [value: Value, words: string][];
  onChange(value: Value): void;
}

/** A labelled drop-down list. */
export function Choice<Value>({ label, value, options, onChange }: ChoiceProps<Value>): ReactNode {
  return (
    <label className="row choice">
      <span className="hint">{label}</span>
      <select
        className="field"
        value={options.findIndex(([option]) => option === value)}
        onChange={({ target }) => onChange(options[target.selectedIndex][0])}
      >
        {options.map(([, words], index) => (
          <option key={index} value={index}>
            {words}
          </option>
        ))}
      </select>
    </label>
  );
}
