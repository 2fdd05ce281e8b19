import { InputError } from '../mesh/input-error.ts';
import type { Addition } from './addition.ts';
import type { GivenSet } from './given.ts';
import { passesThrough, readSets } from './read-points.ts';
import { addSpecimens, rivalOf } from './specimens.ts';
import type { Attachment, Specimen, Study } from './study.ts';

/** New landmark files serve all specimens, and the held ones serve the new specimens. */
export async function readAddition(
  study: Study,
  scans: Attachment[],
  landmarkFiles: Attachment[],
): Promise<Omit<Addition, 'labels'>> {
  const specimens = scans.map((scan): Specimen => ({ scan }));
  const all = addSpecimens(study, specimens).specimens;
  const notes: string[] = [];
  const sets = await readSets(
    landmarkFiles,
    all,
    () => true,
    (note) => notes.push(note),
  );

  const served = new Set([...Object.keys(study.sources), ...sets.map(({ scan }) => scan)]);
  const unserved = new Set(specimens.filter((own) => all.includes(own) && !served.has(own.scan.hash)));
  // What is odd about the held files was said when they came.
  const fromHeld = (): Promise<GivenSet[]> =>
    readSets(
      study.landmarkFiles,
      all,
      (own) => unserved.has(own),
      () => {},
    );
  try {
    if (unserved.size > 0) sets.push(...(await fromHeld()));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    notes.push(error.message);
  }

  const heirs: Addition['heirs'] = [];
  for (const specimen of specimens) {
    const [from, to] = [rivalOf(study, specimen)?.scan.hash, specimen.scan.hash];
    if (!from || from === to) continue;
    const checked = Object.values(study.points[from] ?? {}).flatMap(({ checked }) =>
      checked ? [checked] : [],
    );
    if (await passesThrough(specimen.scan, checked).catch(() => false)) heirs.push({ from, to });
  }
  return { specimens, landmarkFiles, sets, heirs, notes };
}
