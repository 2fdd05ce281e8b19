import type { ReactNode } from 'react';

/** One row of a dialog of settings: what it is, and its control. */
export function Setting({
  title,
  hint,
  children,
}: {
  title: string;
  hint: string;
  children: ReactNode;
}): ReactNode {
  return (
    <div className="setting">
      <div>
        <h3>{title}</h3>
        <p className="hint">{hint}</p>
      </div>
      {children}
    </div>
  );
}
