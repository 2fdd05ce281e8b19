import { specimenName } from '../../../formats/file-name.ts';
import { convertSpace } from '../../../formats/space.ts';
import { writeCsv } from '../../../formats/table.ts';
import { landmarkExtension, writeLandmarks } from '../../../formats/write-landmarks.ts';
import { packSavedResult, savedResultName } from '../../study/worker.ts';
import { landmarkErrors } from '../landmarks/errors.ts';
import { useLandmarks } from '../landmarks/store.ts';
import { letter, opposite, pairName, sideNames } from '../sides.ts';
import { usePair } from '../store.ts';
import { inspector } from '../workers.ts';

export interface ExportItem {
  name: string;
  description: string;
  make(): Promise<Uint8Array | string>;
}

/** The same files as the command line writes. */
export async function resultItems(): Promise<ExportItem[]> {
  const { sets } = useLandmarks.getState();
  const listed = await inspector.call((api) => api.listFiles(sets));
  return listed.map((file) => ({
    ...file,
    make: () => inspector.call((api) => api.makeFile(sets, file.name)),
  }));
}

/** What only the page has, but for its figures. */
export const pageItems = (): ExportItem[] => [...ownLandmarkItems(), ...errorItems(), ...savedResultItems()];

/** The command line's files, and these. */
export function zipItem(items: ExportItem[]): Omit<ExportItem, 'description'> {
  const { sides } = usePair.getState();
  return {
    name: `${pairName(sides.a?.file, sides.b?.file)}.zip`,
    async make() {
      const extras: { name: string; content: Uint8Array | string }[] = [];
      // In turn, since each picture needs a large canvas.
      for (const { name, make } of items) extras.push({ name, content: await make() });
      return inspector.call((api) => api.makeZip(useLandmarks.getState().sets, extras));
    },
  };
}

function ownLandmarkItems(): ExportItem[] {
  return sideNames.flatMap((side) => {
    const { points, format, space: given } = useLandmarks.getState().sets[side];
    const shown = usePair.getState().sides[side];
    if (!shown || points.length === 0) return [];
    const space = given ?? shown.space;
    const specimen = {
      name: specimenName(shown.file.name),
      landmarks: convertSpace(points, shown.space, space),
    };
    return {
      name: `landmarks-of-${side}.${landmarkExtension(format)}`,
      description: `${letter[side]}’s own landmarks, as they are now`,
      make: async () => writeLandmarks(format, [specimen], space),
    };
  });
}

function errorItems(): ExportItem[] {
  const { sets, carried } = useLandmarks.getState();
  const rows = sideNames.flatMap((side) =>
    landmarkErrors(carried[side], sets[opposite[side]].points).flatMap((error, index) =>
      error === null ? [] : [[carried[side][index].label, letter[opposite[side]], error]],
    ),
  );
  if (rows.length === 0) return [];
  const make = async (): Promise<string> => writeCsv([['label', 'carried_to', 'error'], ...rows]);
  return [
    {
      name: 'landmark-errors.csv',
      description: 'How far each carried landmark lies from its namesake',
      make,
    },
  ];
}

function savedResultItems(): ExportItem[] {
  return usePair.getState().savedResults.map((record, index) => ({
    name: `${index > 0 ? `${index + 1}-` : ''}${savedResultName(record)}`,
    description: 'An earlier result that the study keeps, since it differs',
    make: () => packSavedResult(record),
  }));
}
