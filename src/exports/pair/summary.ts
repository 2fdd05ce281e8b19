import { METHOD_VERSION } from '../../pipeline/alignment.ts';
import type { Settings } from '../../pipeline/settings.ts';
import { faceCount, vertexCount, type Landmark } from '../../mesh/mesh.ts';
import { VERSION } from '../version.ts';
import { findings, type Findings } from './findings.ts';
import { carriedLandmarks, type Pair, type PairSide } from './pair.ts';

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
  /** Those of A, carried to B. */
  landmarks: Landmark[];
}

/** What `compare --json` prints and result.json holds. */
export function pairSummary(pair: Pair): PairSummary {
  return {
    version: VERSION,
    methodVersion: METHOD_VERSION,
    a: sideSummary(pair.a),
    b: sideSummary(pair.b),
    settings: pair.comparison.settings,
    ...findings(pair.comparison),
    landmarks: carriedLandmarks(pair, 'a'),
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
