import type { Landmark } from '../mesh/mesh.ts';
import type { Space } from './space.ts';

export type LandmarkFormat =
  'csv' | 'fcsv' | 'mrk.json' | 'pp' | 'tps' | 'morphologika' | 'pts' | 'nts' | 'morphoj';

/** The formats that are read: those that are also written, and three more. */
export type LandmarkSource = LandmarkFormat | 'amira' | 'checkpoint' | 'scalismo';

export interface Specimen {
  name: string;
  landmarks: Landmark[];
}

export interface LandmarkFile {
  source: LandmarkSource;
  /** In which to answer: the file's own format, or CSV if that one is not written. */
  format: LandmarkFormat;
  /** Null if the file does not say. Its points are then in the coordinates of their mesh. */
  space: Space | null;
  /** The points of a 2D file have z = 0, and belong on no surface. */
  dimensions: 2 | 3;
  specimens: Specimen[];
  warnings: string[];
}

/** What each format's reader returns. Names and labels that the file lacks are empty. */
export type ParsedLandmarks = Pick<LandmarkFile, 'specimens'> &
  Partial<Omit<LandmarkFile, 'source' | 'format'>>;

export const landmarkFormats: Record<
  LandmarkFormat,
  { title: string; extension: string; manySpecimens: boolean }
> = {
  csv: { title: 'CSV', extension: 'csv', manySpecimens: true },
  fcsv: { title: '3D Slicer fiducials', extension: 'fcsv', manySpecimens: false },
  'mrk.json': { title: '3D Slicer markups', extension: 'mrk.json', manySpecimens: false },
  pp: { title: 'MeshLab picked points', extension: 'pp', manySpecimens: false },
  tps: { title: 'TPS', extension: 'tps', manySpecimens: true },
  morphologika: { title: 'Morphologika', extension: 'txt', manySpecimens: true },
  pts: { title: 'Landmark Editor points', extension: 'pts', manySpecimens: false },
  nts: { title: 'NTS', extension: 'nts', manySpecimens: true },
  morphoj: { title: 'MorphoJ', extension: 'txt', manySpecimens: true },
};

const readOnlyTitles = {
  amira: 'Amira or Avizo landmarks',
  checkpoint: 'Stratovan Checkpoint',
  scalismo: 'Scalismo landmarks',
};

export const isWritten = (source: LandmarkSource): source is LandmarkFormat => source in landmarkFormats;

export const sourceTitle = (source: LandmarkSource): string =>
  isWritten(source) ? landmarkFormats[source].title : readOnlyTitles[source];
