/** A value with the steps that led to it, and those that were undone. It is replaced, never changed. */
export interface History<Value> {
  past: Value[];
  present: Value;
  future: Value[];
}

export const historyOf = <Value>(present: Value): History<Value> => ({ past: [], present, future: [] });

/** One step that can be undone. With `amend` it joins the step before, as the moves of one drag do. */
export function stepped<Value>(
  { past, present }: History<Value>,
  next: Value,
  amend = false,
): History<Value> {
  return { past: amend ? past : [...past, present], present: next, future: [] };
}

export function undone<Value>(history: History<Value>): History<Value> {
  const { past, present, future } = history;
  if (past.length === 0) return history;
  return { past: past.slice(0, -1), present: past[past.length - 1], future: [present, ...future] };
}

export function redone<Value>(history: History<Value>): History<Value> {
  const { past, present, future } = history;
  if (future.length === 0) return history;
  return { past: [...past, present], present: future[0], future: future.slice(1) };
}
