import { specimenName } from '../../../formats/file-name.ts';
import type { Arrival, Sorted } from '../../../workers/collection/page/intake.ts';
import { tell } from '../messages.ts';
import { addSorted, arrivalOf, receive } from '../open.ts';
import { collectionSnapshot, isFinished, namesOfFiles } from '../store.ts';
import { holdScans } from './scans.ts';

/** Scans that are dropped on a finished collection are identified, which changes nothing. All else is added to it. */
export const receiveDrop = (arrivals: Promise<Arrival[]>): Promise<void> =>
  receive(arrivals, async (sorted) => (areNewScans(sorted) ? hold(sorted) : addSorted(sorted)));

/** For files that were chosen to be identified. */
export const identifyFiles = (files: File[]): Promise<void> =>
  receive(files.map(arrivalOf), async (sorted) => {
    if (sorted.meshes.length > 0) hold(sorted);
    else tell({ tone: 'error', text: 'None of these files is a surface. Choose a mesh file to identify.' });
  });

function hold({ meshes, notes }: Sorted): void {
  holdScans(meshes);
  if (notes.length > 0) tell({ tone: 'warning', text: notes.join(' ') });
}

/** Not a repaired specimen, not the collection's own folder again, and not a collection to replace the example. */
function areNewScans({ meshes, landmarks, tables }: Sorted): boolean {
  const study = collectionSnapshot();
  const names = meshes.map(({ file }) => specimenName(file.name));
  if (!isFinished(study) || names.length === 0 || landmarks.length + tables.length > 0) return false;
  if (study.result.leftOut.some(({ name }) => names.includes(name))) return false;
  return (
    names.length === 1 || !(study.example || namesOfFiles(study.meshes).some((name) => names.includes(name)))
  );
}
