import { METHOD_VERSION } from '../../align/align.ts';
import type { Comparison, Correspondence } from '../../align/compare.ts';
import type { Settings } from '../../disk/settings.ts';
import { faceCount, vertexCount, type Landmark } from '../../mesh/mesh.ts';
import { VERSION } from '../version.ts';
import { carriedLandmarks, type Pair, type PairSide } from './pair.ts';

/** The part of a comparison that is promised to users, in files and in the library alike. */
export interface Findings extends Pick<
  Comparison,
  'transportDistance' | 'procrustesDistance' | 'mirrored' | 'mirrorAmbiguous'
> {
  /** Four rows of four. */
  pose: number[][];
  correspondences: Omit<Correspondence, 'vertexA' | 'vertexB'>[];
}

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

export function findings(comparison: Comparison): Findings {
  const { transportDistance, procrustesDistance, mirrored, mirrorAmbiguous } = comparison;
  return {
    transportDistance,
    procrustesDistance,
    mirrored,
    mirrorAmbiguous,
    pose: [0, 4, 8, 12].map((start) => comparison.pose.slice(start, start + 4)),
    correspondences: comparison.correspondences.map(({ a, b, mass, cost, sigma, consistency }) => ({
      a,
      b,
      mass,
      cost,
      sigma,
      consistency,
    })),
  };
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
