import type { Landmark } from '../mesh/mesh.ts';
import type { Space } from './space.ts';

export type LandmarkFormat = 'csv' | 'fcsv' | 'mrk.json' | 'pp' | 'tps' | 'morphologika' | 'pts';

export interface Specimen {
  name: string;
  landmarks: Landmark[];
}

export interface LandmarkFile {
  format: LandmarkFormat;
  /** Null if the file does not say. Its points are then in the coordinates of their mesh. */
  space: Space | null;
  /** The points of a 2D file have z = 0, and belong on no surface. */
  dimensions: 2 | 3;
  specimens: Specimen[];
  warnings: string[];
}

/** What each format's reader returns. Names and labels that the file lacks are empty. */
export type ParsedLandmarks = Pick<LandmarkFile, 'specimens'> & Partial<Omit<LandmarkFile, 'format'>>;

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
};
