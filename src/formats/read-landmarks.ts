import { InputError, namingFile } from '../mesh/input-error.ts';
import { specimenName } from './file-name.ts';
import type { LandmarkFile, LandmarkFormat, ParsedLandmarks, Specimen } from './landmark-file.ts';
import { checkLastNumber } from './landmarks/coordinates.ts';
import { readCsv } from './landmarks/csv.ts';
import { landmarkFormatOf } from './landmarks/detect.ts';
import { readFcsv } from './landmarks/fcsv.ts';
import { readMarkups } from './landmarks/markups.ts';
import { readMorphologika } from './landmarks/morphologika.ts';
import { readPickedPoints } from './landmarks/picked-points.ts';
import { readPts } from './landmarks/pts.ts';
import { readTps } from './landmarks/tps.ts';
import { openText } from './open.ts';

const readers: Record<LandmarkFormat, (text: string) => ParsedLandmarks> = {
  csv: readCsv,
  fcsv: readFcsv,
  'mrk.json': readMarkups,
  pp: readPickedPoints,
  tps: readTps,
  morphologika: readMorphologika,
  pts: readPts,
};

/**
 * Reads landmarks in the format that the content shows, in their stored order and coordinate system.
 * A landmark without a label gets its number, and a specimen without a name that of the file.
 */
export function readLandmarks(bytes: Uint8Array, fileName: string): LandmarkFile {
  try {
    const { text, warnings: textWarnings } = openText(bytes, fileName, 'landmarks');
    const format = landmarkFormatOf(text);
    const { specimens, space = null, dimensions = 3, warnings = [] } = readers[format](text);
    checkLastNumber(text);
    if (specimens.every(({ landmarks }) => landmarks.length === 0)) {
      throw new InputError('The file holds no landmarks.', 'Place some, and save it again.');
    }
    return {
      format,
      space,
      dimensions,
      specimens: named(specimens, specimenName(fileName)),
      warnings: [...textWarnings, ...warnings],
    };
  } catch (error) {
    throw namingFile(fileName, error);
  }
}

function named(specimens: readonly Specimen[], fileStem: string): Specimen[] {
  return specimens.map(({ name, landmarks }, index) => ({
    name: name.normalize('NFC') || (specimens.length > 1 ? `${fileStem} ${index + 1}` : fileStem),
    landmarks: landmarks.map((landmark, k) => ({ ...landmark, label: landmark.label || `${k + 1}` })),
  }));
}
