import { InputError, namingFile } from '../mesh/input-error.ts';
import { specimenName } from './file-name.ts';
import {
  isWritten,
  type LandmarkFile,
  type LandmarkSource,
  type ParsedLandmarks,
  type Specimen,
} from './landmark-file.ts';
import { readAmiraLandmarks } from './landmarks/amira.ts';
import { readCheckpoint } from './landmarks/checkpoint.ts';
import { checkLastNumber } from './landmarks/coordinates.ts';
import { readCsv } from './landmarks/csv.ts';
import { landmarkFormatOf } from './landmarks/detect.ts';
import { readFcsv } from './landmarks/fcsv.ts';
import { readMarkups } from './landmarks/markups.ts';
import { readMorphologika } from './landmarks/morphologika.ts';
import { readNts } from './landmarks/nts.ts';
import { readPickedPoints } from './landmarks/picked-points.ts';
import { readPts } from './landmarks/pts.ts';
import { readScalismo } from './landmarks/scalismo.ts';
import { readTps } from './landmarks/tps.ts';
import { openText } from './open.ts';

const readers: Record<LandmarkSource, (text: string) => ParsedLandmarks> = {
  csv: readCsv,
  fcsv: readFcsv,
  'mrk.json': readMarkups,
  pp: readPickedPoints,
  tps: readTps,
  morphologika: readMorphologika,
  pts: readPts,
  nts: readNts,
  morphoj: readCsv,
  amira: readAmiraLandmarks,
  checkpoint: readCheckpoint,
  scalismo: readScalismo,
};

/**
 * Reads landmarks in the format that the content shows, in their stored order and coordinate system.
 * A landmark without a label gets its number, and a specimen without a name that of the file.
 */
export function readLandmarks(bytes: Uint8Array, fileName: string): LandmarkFile {
  try {
    const { text, warnings: textWarnings } = openText(bytes, fileName, 'landmarks');
    const source = landmarkFormatOf(text);
    const { specimens, space = null, dimensions = 3, warnings = [] } = readers[source](text);
    checkLastNumber(text);
    if (specimens.every(({ landmarks }) => landmarks.length === 0)) {
      throw new InputError('The file holds no landmarks.', 'Place some, and save it again.');
    }
    return {
      source,
      format: isWritten(source) ? source : 'csv',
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
    landmarks: landmarks.map((landmark, k) =>
      landmark.label ? landmark : { ...landmark, label: `${k + 1}` },
    ),
  }));
}
