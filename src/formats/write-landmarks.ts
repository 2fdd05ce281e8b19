import { someOf } from '../mesh/wording.ts';
import { quoted } from './faults.ts';
import { landmarkFormats, type LandmarkFormat, type Specimen } from './landmark-file.ts';
import { writeLandmarkCsv } from './landmarks/csv.ts';
import { writeFcsv } from './landmarks/fcsv.ts';
import { writeMarkups } from './landmarks/markups.ts';
import { writeMorphoJ } from './landmarks/morphoj.ts';
import { writeMorphologika } from './landmarks/morphologika.ts';
import { writeNts } from './landmarks/nts.ts';
import { writePickedPoints } from './landmarks/picked-points.ts';
import { writePts } from './landmarks/pts.ts';
import { writeTps } from './landmarks/tps.ts';
import type { Space } from './space.ts';

const writers: Record<
  LandmarkFormat,
  (specimens: readonly Specimen[], space: Space, meshSpace: Space) => string
> = {
  csv: (specimens, space, meshSpace) => writeLandmarkCsv(specimens, space === meshSpace ? null : space),
  fcsv: ([{ landmarks }], space) => writeFcsv(landmarks, space),
  'mrk.json': ([{ landmarks }], space) => writeMarkups(landmarks, space),
  pp: ([specimen]) => writePickedPoints(specimen),
  tps: writeTps,
  morphologika: writeMorphologika,
  pts: ([{ landmarks }]) => writePts(landmarks),
  nts: writeNts,
  morphoj: writeMorphoJ,
};

/** geomorph's readers look for their keywords in every line, so also in the specimens' names. */
const GEOMORPH_KEYWORDS: Partial<Record<LandmarkFormat, [reader: string, keywords: RegExp]>> = {
  tps: ['readland.tps', /SCALE|POINTS|CURVES|(LM3?|ID|COMMENT)=/],
  morphologika: [
    'read.morphologika',
    /individuals|landmarks|dimensions|names|rawpoints|label|groups|polygon|wireframe|"/i,
  ],
};

/** Without the dot. */
export const landmarkExtension = (format: LandmarkFormat): string => landmarkFormats[format].extension;

/**
 * Writes the positions as they are. `space` is the one that they are in, which Slicer's formats record.
 * A table names it in its headings if it is not `meshSpace`, that of the mesh that they lie on.
 */
export function writeLandmarks(
  format: LandmarkFormat,
  specimens: readonly Specimen[],
  space: Space,
  meshSpace = space,
): string {
  const { title, manySpecimens } = landmarkFormats[format];
  if (specimens.length === 0 || (specimens.length > 1 && !manySpecimens)) {
    throw new RangeError(`${title} cannot hold ${specimens.length} specimens.`);
  }
  return writers[format](specimens, space, meshSpace);
}

/** What to say on writing specimens of these names, if another program is known to stumble over them. */
export function writingWarnings(format: LandmarkFormat, names: readonly string[]): string[] {
  const [reader, keywords] = GEOMORPH_KEYWORDS[format] ?? [];
  const awkward = names.filter((name) => keywords?.test(name));
  if (awkward.length === 0) return [];
  return [
    `geomorph’s ${reader} will misread this file, since it takes part of a name (${keywords?.exec(awkward[0])?.[0]}) for a keyword: ${someOf(awkward.map(quoted))}. Rename such meshes, or read the landmarks from CSV or NTS.`,
  ];
}
