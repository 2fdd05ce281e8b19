import { hashArrays } from '../numeric/hash.ts';

/** A short key that is equal for equal plain values, in whatever order their fields are. A file counts by its name. */
export function digest(value: unknown): string {
  const text = JSON.stringify(value, (_, inner) => {
    if (inner instanceof File) return inner.name;
    if (inner?.constructor !== Object) return inner;
    return Object.fromEntries(Object.entries(inner).sort(([first], [second]) => (first < second ? -1 : 1)));
  });
  return hashArrays(new Uint32Array(text.length).map((_, k) => text.charCodeAt(k)));
}
