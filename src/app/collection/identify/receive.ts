import { specimenName } from '../../../formats/file-name.ts';
import type { Arrival, Intake } from '../../../workers/collection/page/intake.ts';
import { intents } from '../../intents.ts';
import { tell } from '../messages.ts';
import { addArrivals, arrivalOf, noFiles, whileReading } from '../open.ts';
import { collectionSnapshot, isFinished, namesOfFiles, type Finished } from '../store.ts';
import { helper } from '../workers.ts';
import { holdScans } from './scans.ts';

const sorted = (list: Arrival[]): Promise<Intake> => helper.call((api) => api.takeIn(noFiles, list));

/** Scans that are dropped on a finished collection are identified, which changes nothing. All else is added to it. */
export async function receiveDrop(arrivals: Promise<Arrival[]>): Promise<void> {
  const study = collectionSnapshot();
  if (!isFinished(study)) return addArrivals(arrivals);
  let taken = false;
  await whileReading(async () => {
    // Whatever is wrong with them is told when they are added.
    const list = await arrivals.catch(() => []);
    taken = await intents.openIfStudy(list.filter(({ path }) => !path.includes('/')).map(({ file }) => file));
    const intake = taken ? null : await sorted(list).catch(() => null);
    if (!intake || !areNewScans(intake, study)) return;
    taken = true;
    hold(intake);
  });
  if (!taken) await addArrivals(arrivals);
}

/** For files that were chosen to be identified. */
export const identifyFiles = (files: File[]): Promise<void> =>
  whileReading(async () => {
    const intake = await sorted(files.map(arrivalOf));
    if (intake.sources.meshes.length > 0) hold(intake);
    else tell({ tone: 'error', text: 'None of these files is a surface. Choose a mesh file to identify.' });
  });

function hold({ sources, notes }: Intake): void {
  holdScans(sources.meshes);
  if (notes.length > 0) tell({ tone: 'warning', text: notes.join(' ') });
}

/** Not a repaired specimen, not the collection's own folder again, and not a collection to replace the example. */
function areNewScans({ sources: { meshes, landmarks, labels } }: Intake, study: Finished): boolean {
  const names = meshes.map(({ name }) => specimenName(name));
  if (names.length === 0 || landmarks.length > 0 || labels) return false;
  if (study.result.leftOut.some(({ name }) => names.includes(name))) return false;
  return (
    names.length === 1 || !(study.example || namesOfFiles(study.meshes).some((name) => names.includes(name)))
  );
}
