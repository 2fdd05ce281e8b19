/** Gives the last value again for as long as its `inputs` are the very same. */
export function remember<Args extends unknown[], Value>(
  inputs: (...args: Args) => unknown[],
  derive: (...args: Args) => Value,
): (...args: Args) => Value {
  let last: { inputs: unknown[]; value: Value } | undefined;
  return (...args) => {
    const now = inputs(...args);
    if (!last?.inputs.every((input, k) => Object.is(input, now[k])))
      last = { inputs: now, value: derive(...args) };
    return last.value;
  };
}
