import type { Landmark } from '../../../mesh/mesh.ts';

/** The label of a list's next landmark, such as L07, or a later one if that is `taken`. */
export function newLabel(list: Landmark[], taken = list): string {
  const numbered = (count: number): string => `L${String(count).padStart(2, '0')}`;
  let count = list.length + 1;
  while (taken.some(({ label }) => label === numbered(count))) count++;
  return numbered(count);
}
