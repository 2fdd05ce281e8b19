import { landmarkFormats, type LandmarkFormat, type Specimen } from './landmark-file.ts';
import { writeLandmarkCsv } from './landmarks/csv.ts';
import { writeFcsv } from './landmarks/fcsv.ts';
import { writeMarkups } from './landmarks/markups.ts';
import { writeMorphologika } from './landmarks/morphologika.ts';
import { writePickedPoints } from './landmarks/picked-points.ts';
import { writePts } from './landmarks/pts.ts';
import { writeTps } from './landmarks/tps.ts';
import type { Space } from './space.ts';

const writers: Record<LandmarkFormat, (specimens: readonly Specimen[], space: Space) => string> = {
  csv: writeLandmarkCsv,
  fcsv: ([{ landmarks }], space) => writeFcsv(landmarks, space),
  'mrk.json': ([{ landmarks }], space) => writeMarkups(landmarks, space),
  pp: ([specimen]) => writePickedPoints(specimen),
  tps: writeTps,
  morphologika: writeMorphologika,
  pts: ([{ landmarks }]) => writePts(landmarks),
};

/** Without the dot. */
export const landmarkExtension = (format: LandmarkFormat): string => landmarkFormats[format].extension;

/** Writes the positions as they are. `space` is the one that they are in, which Slicer's formats record. */
export function writeLandmarks(format: LandmarkFormat, specimens: readonly Specimen[], space: Space): string {
  const { title, manySpecimens } = landmarkFormats[format];
  if (specimens.length === 0 || (specimens.length > 1 && !manySpecimens)) {
    throw new RangeError(`${title} cannot hold ${specimens.length} specimens.`);
  }
  return writers[format](specimens, space);
}
