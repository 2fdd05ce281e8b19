import { join } from 'node:path';
import { z } from 'zod';
import type { CollectionFile } from '../../exports/collection/file.ts';
import { readJson } from '../results/ledger.ts';
import type { EarlierRun } from '../results/plan.ts';
import { writeResults } from '../results/write.ts';

const INDEX = 'conformatch-files.json';
const indexSchema = z.object({ files: z.record(z.string(), z.string()) });

/** Replaces the results in `out`, with a list of them. `finish` runs before another run may write there. */
export function writeOutputs(
  out: string,
  files: CollectionFile[],
  inputs: string[],
  finish: () => Promise<void>,
): Promise<void> {
  const listed = Object.fromEntries(files.map(({ name, description }) => [name, description]));
  const index = { name: INDEX, make: () => `${JSON.stringify({ version: 1, files: listed }, null, 2)}\n` };
  const earlierRun = (): EarlierRun | null => {
    const { data } = indexSchema.safeParse(readJson(join(out, INDEX)));
    const names = Object.keys(data?.files ?? {}).filter((name) => !/(^|[/\\])\.\.([/\\]|$)/.test(name));
    return data ? { names: [...names, INDEX], stamp: INDEX } : null;
  };
  return writeResults(out, [...files, index], { inputs, earlierRun, finish, costly: true });
}
