import type { Alignment } from '../../pair/alignment.ts';
import type { Surface } from '../../surface/surface.ts';
import { isCopy } from './duplicates.ts';

/** What the checks ask of the surfaces themselves, which go by their ids. */
export interface CheckTasks {
  isCopy(a: string, b: string, alignment: Alignment): Promise<boolean>;
}

export function checkTasks(surface: (id: string) => Promise<Surface>): CheckTasks {
  return {
    isCopy: async (a, b, alignment) => isCopy(await surface(a), await surface(b), alignment),
  };
}
