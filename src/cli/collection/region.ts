import type { SourceFile } from '../../collection/intake/source-file.ts';
import { readGuides, type Patch } from '../../collection/regions/find.ts';
import type { Outline } from '../../collection/regions/outline.ts';
import { readSurface, specimenUnder } from '../../collection/regions/patch.ts';
import { someOf } from '../../mesh/wording.ts';
import { readInput } from '../files.ts';

/** Reads `--region`, and refuses at once one that could not be carried. */
export async function outlineIn(path: string, meshes: SourceFile[]): Promise<Outline<SourceFile>> {
  const bytes = readInput(path);
  const file = { fileName: path, read: async () => bytes };
  const outline = { specimen: await specimenUnder(await readSurface(file), path, meshes), file };
  await readGuides(outline, meshes, 1);
  return outline;
}

export function regionInWords({ specimen }: Outline<SourceFile>, patches: Patch<Uint8Array>[]): string {
  const without = patches.filter(({ file }) => !file).map(({ name }) => name);
  const exceptions = without.length > 0 ? `; not on ${someOf(without)}` : '';
  return `outlined on ${specimen}, found on ${patches.length - without.length} of ${patches.length}${exceptions} (see regions.csv)`;
}
