import { specimenName } from '../../../formats/file-name.ts';
import { convertSpace } from '../../../formats/space.ts';
import { writeCsv } from '../../../formats/table.ts';
import { landmarkExtension, writeLandmarks } from '../../../formats/write-landmarks.ts';
import type { ExportFile } from '../../ui/export-dialog.tsx';
import { paintedItems } from '../change/exports.ts';
import { landmarkErrors } from '../landmarks/errors.ts';
import { carriedByMap, landmarksNow } from '../landmarks/store.ts';
import { letter, opposite, sideNames } from '../sides.ts';
import { usePair } from '../store.ts';
import { inspector } from '../workers.ts';
import { packSavedResult, savedResultName, savedResults } from './saved-results.ts';

/** The same files as the command line writes. */
export async function resultItems(): Promise<ExportFile[]> {
  const { sets } = landmarksNow();
  const listed = await inspector.call((api) => api.listFiles(sets));
  return listed.map((file) => ({
    ...file,
    make: () => inspector.call((api) => api.makeFile(file.name)),
  }));
}

/** What only the page has, but for its figures. */
export const pageItems = (): ExportFile[] => [
  ...ownLandmarkItems(),
  ...errorItems(),
  ...paintedItems(),
  ...savedResultItems(),
];

function ownLandmarkItems(): ExportFile[] {
  return sideNames.flatMap((side) => {
    const { points, format, space: given } = landmarksNow().sets[side];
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

function errorItems(): ExportFile[] {
  const { sets, carried } = landmarksNow();
  const rows = sideNames.flatMap((side) =>
    landmarkErrors(carriedByMap(landmarksNow(), side), sets[opposite[side]].points).errors.flatMap(
      (error, index) => (error === null ? [] : [[carried[side][index].label, letter[opposite[side]], error]]),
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

function savedResultItems(): ExportFile[] {
  return savedResults().map((record, index) => ({
    name: `${index > 0 ? `${index + 1}-` : ''}${savedResultName(record)}`,
    description: 'An earlier result that the study keeps, since it differs',
    make: () => packSavedResult(record),
  }));
}
