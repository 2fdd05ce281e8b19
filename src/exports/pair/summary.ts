import { METHOD_VERSION } from '../../pair/alignment.ts';
import type { Settings } from '../../pair/settings.ts';
import { faceCount, vertexCount, type CarriedLandmark } from '../../mesh/mesh.ts';
import { VERSION } from '../version.ts';
import { findings, type Findings } from './findings.ts';
import {
  carriedLandmarks,
  landmarkStatus,
  type LandmarkStatus,
  type Pair,
  type PairSide,
} from '../../pair/pair.ts';
import { pairWarnings } from './warnings.ts';

interface SideSummary {
  file: string;
  vertices: number;
  triangles: number;
  repairs: string[];
}

export interface PairSummary extends Findings {
  version: string;
  methodVersion: number;
  a: SideSummary;
  b: SideSummary;
  settings: Settings;
  warnings: string[];
  /** Those of A, carried to B. */
  landmarks: (Omit<CarriedLandmark, 'status'> & { status: LandmarkStatus })[];
}

/** What `compare --json` prints and result.json holds. */
export function pairSummary(pair: Pair): PairSummary {
  const given = pair.a.landmarks?.points ?? [];
  return {
    version: VERSION,
    methodVersion: METHOD_VERSION,
    a: sideSummary(pair.a),
    b: sideSummary(pair.b),
    settings: pair.comparison.settings,
    warnings: pairWarnings(pair),
    ...findings(pair.comparison),
    landmarks: carriedLandmarks(pair, 'a').map((landmark, k) => ({
      ...landmark,
      status: landmarkStatus(given[k], landmark),
    })),
  };
}

function sideSummary({ fileName, mesh, surface }: PairSide): SideSummary {
  return {
    file: fileName,
    vertices: vertexCount(mesh),
    triangles: faceCount(mesh),
    repairs: surface.repairs.map(({ description }) => description),
  };
}
