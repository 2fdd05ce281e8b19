import { withoutFractureFace } from '../mesh/fracture.ts';
import { next } from '../mesh/half-edges.ts';
import { sizeOf } from '../mesh/measures.ts';
import { vertexNormals, type Mesh } from '../mesh/mesh.ts';
import { turnOver } from '../mesh/repair/winding.ts';
import { compact } from '../mesh/subset.ts';
import { innerProduct } from '../numeric/eigen.ts';
import { fitSimilarity } from '../numeric/rigid.ts';
import { gather } from '../numeric/arrays.ts';
import { withoutBreakFaces } from './break.ts';
import {
  joinClouds,
  moveCloud,
  nearestFacing,
  pointCount,
  sampleRim,
  sampleSurface,
  subCloud,
  type Cloud,
} from './cloud.ts';
import { fitModel, guessedVertices, type Fitted, type Guess, type Schedule } from './fit.ts';
import { drawnThrough } from './meet.ts';
import type { Training } from './prior.ts';

export interface LikeliestWhole {
  /** The model's mesh, in the scan's coordinates and wound outwards. */
  whole: Mesh;
  /** The scan without its fracture faces. */
  intact: Mesh;
  fitted: Fitted;
}

/** The points by which the whole is drawn onto the scan, with their weights against an edge's. The rim counts most, since a step there would show. */
const SURFACE = { points: 6000, weight: 5 };
const RIM = { spacing: 0.004, weight: 10, tolerance: 0.001 };
/** The second finds better partners. */
const DRAWINGS = 2;
const MOST_FITS = 3;

/** The posterior mean given a clean scan, drawn through it so that the two meet at the break. */
export function likeliestWhole(
  training: Training,
  scan: Mesh,
  guess: Guess,
  schedule: Schedule,
): LikeliestWhole {
  const outward = facingOut(scan, training, guess);
  const faces = guess.mirrored ? training.faces.toReversed() : training.faces;
  const uncreased = withoutFractureFace(outward) ?? outward;
  let intact = compact(uncreased);
  for (let fits = 1; ; fits++) {
    const fitted = fitModel(training, intact, guess, schedule);
    const whole = { positions: fitted.vertices, faces };
    const before = intact;
    intact = compact(withoutBreakFaces(before, whole));
    // A fracture face that was taken for bone has drawn the fit to itself, and so hidden a part of itself.
    if (fits === MOST_FITS || intact.faces.length === before.faces.length) {
      // A worn edge has sunk, and a repair's filling was never scanned.
      const isSharp = uncreased !== outward && fits === 1 && !scan.filling;
      const creases = isSharp ? [creaseOf(outward, uncreased)] : [];
      return { whole: drawnOnto(whole, intact, creases), intact, fitted };
    }
  }
}

export function drawnOnto(whole: Mesh, intact: Mesh, creases: Cloud[] = []): Mesh {
  const rim = joinClouds(sampleRim(intact, RIM.spacing * sizeOf(whole)), ...creases);
  const targets = [
    { ...sampleSurface(intact, SURFACE.points), weight: SURFACE.weight },
    { ...rim, weight: RIM.weight, tolerance: RIM.tolerance },
  ];
  for (let drawing = 0; drawing < DRAWINGS; drawing++) whole = drawnThrough(whole, targets);
  return whole;
}

/** The break's own edge, which goes with a fracture face. Each of its vertices faces as the kept surface beside it does. */
function creaseOf({ positions, faces }: Mesh, kept: Mesh): Cloud {
  const isKept = new Set(kept.faces);
  const beside = new Map<number, number>();
  faces.forEach((vertex, edge) => {
    if (!isKept.has(vertex) && isKept.has(faces[next(edge)])) beside.set(vertex, faces[next(edge)]);
  });
  return {
    points: gather(positions, 3, [...beside.keys()]),
    normals: gather(vertexNormals(kept), 3, [...beside.values()]),
  };
}

/** A flake's own shape does not say which side is its outside, but the model's does. */
function facingOut(scan: Mesh, { examples, faces }: Training, guess: Guess): Mesh {
  const present = guessedVertices(guess);
  const positions = examples[0].vertices;
  const model = subCloud({ points: positions, normals: vertexNormals({ positions, faces }) }, present);
  const points = gather(guess.vertices, 3, present);
  const { normals } = moveCloud(fitSimilarity(model.points, points, guess), model);
  const own = sampleSurface(scan, 2000);
  const met = subCloud(own, nearestFacing({ points, normals }, own, 0));
  return innerProduct(normals, met.normals) < -pointCount(met) / 4 ? turnOver(scan, () => true) : scan;
}
