import { median } from 'd3-array';
import { vertexAreas, vertexCount, type Mesh } from '../mesh/mesh.ts';
import { sizeOf } from '../mesh/measures.ts';
import { cleanAnyTopology } from '../mesh/repair/any-topology.ts';
import { sketchOf } from '../mesh/repair/decimate.ts';
import { tidied } from '../mesh/repair/tidy.ts';
import { keepFaces } from '../mesh/subset.ts';
import { indices, sum } from '../numeric/arrays.ts';
import { fitSimilarity } from '../numeric/rigid.ts';
import { vec3At } from '../numeric/vec3.ts';
import { measureScan } from '../shape/measurements.ts';
import { lossField, shareExplained } from './break.ts';
import { trialsLike, type Dimension } from './calibrate.ts';
import { nearestFacing, subCloud, vertexCloud } from './cloud.ts';
import { SCHEDULES, type Guess } from './fit.ts';
import { joinAtBreak, joinPart, lostPartOf, type Joined } from './join.ts';
import { mirrorImage } from './other-half.ts';
import type { Training } from './prior.ts';
import { Uncertainty, type Estimate } from './uncertainty.ts';
import { drawnOnto, likeliestWhole } from './whole.ts';

/** A mesh whose every vertex says whether it is inferred, and how far the true surface may lie from it (RMS; 0 if scanned). */
export interface RestoredMesh extends Mesh {
  inferred: Uint8Array;
  uncertainty: Float32Array;
}

/** Plain data, all in the fragment's coordinates and units. */
export interface Restoration {
  /** With the model's vertices and triangles. */
  whole: RestoredMesh;
  /** The scan less its fracture faces, and the lost part, as one surface. */
  joined: RestoredMesh;
  /** For each vertex of `whole`, the RMS distance to its true place, which may lie along the surface too. */
  placeUncertainty: Float32Array;
  /** The vertices of other likely wholes. */
  others: Float64Array[];
  /** All three are null if no break was found, and the volume also if the specimens are not closed. */
  length: Estimate | null;
  area: Estimate | null;
  volume: Estimate | null;
  /** The share of the whole's area that is inferred. */
  lostShare: number;
  /** What it rests on: each example's weight, and how many of them were broken and restored as trials. */
  weights: number[];
  trials: number;
  /** See `Uncertainty`. */
  strangeness: number;
  /** The share of the scan that lies on the whole. */
  explained: number;
}

/** A scan with more faces is decimated to so many, which is finer than a printer's layers. */
const MOST_FACES = 400_000;
/** An atlas whose volume is this near to its scans' has all of their walls, as it has not of a skull. */
const FAITHFUL = 0.03;

/** Completes a fragment with the likeliest whole that the model allows, and says how sure that is. */
export async function restore(training: Training, fragment: Mesh, guess: Guess): Promise<Restoration> {
  const scan = await sketchOf(cleanAnyTopology(tidied(fragment)).mesh, MOST_FACES);
  const { whole: likeliest, intact, fitted } = likeliestWhole(training, scan, guess, SCHEDULES.thorough);
  const halves = training.symmetry && joinPart(mirrorImage(intact, likeliest), intact);
  const whole = halves ? drawnOnto(likeliest, halves.mesh) : likeliest;
  const joined = {
    ...joinAtBreak(whole, halves?.mesh ?? intact),
    ...(halves && { scanned: halves.scanned }),
  };

  const lost = lossField(whole, intact);
  const lostShare = shareOf(whole, lost);
  const fromAtlas = halves ? shareOf(whole, lossField(whole, halves.mesh)) : lostShare;
  const trials = trialsLike(training, fitted, lost, fromAtlas);
  const toWhole = fitSimilarity(training.examples[0].vertices, whole.positions, guess);
  const uncertainty = new Uncertainty(trials, fitted.misfit, lostShare, whole, toWhole);
  const { offSurface, offPlace, others } = uncertainty.overWhole(lost);
  const marked = {
    ...whole,
    inferred: Uint8Array.from(lost, (depth) => Number(depth > 0)),
    uncertainty: offSurface,
  };
  const { length, area, volume } = measureScan(joined.mesh);
  // The joined mesh can keep a fold of a fracture face, which the model's own mesh cannot.
  const atlasHasVolume = Math.abs(median(trials, ({ detail }) => detail.volume) ?? 0) < FAITHFUL * fromAtlas;
  const estimate = (dimension: Dimension, measured: number | null): Estimate | null =>
    lostShare > 0 && measured !== null ? uncertainty.estimate(dimension, measured) : null;
  return {
    ...{ whole: marked, joined: markedLike(joined, marked), placeUncertainty: offPlace, others, lostShare },
    length: estimate('length', length),
    area: estimate('area', area),
    volume: estimate(
      'volume',
      volume !== null && atlasHasVolume ? (measureScan(whole).volume ?? volume) : volume,
    ),
    weights: fitted.weights,
    trials: trials.length,
    strangeness: uncertainty.strangeness,
    explained: shareExplained(intact, whole),
  };
}

function shareOf(whole: Mesh, lost: Float64Array): number {
  const areas = vertexAreas(whole);
  return sum(areas.filter((_, vertex) => lost[vertex] > 0)) / sum(areas);
}

/** What each of the other likely wholes would add to the scan. */
export function otherLostParts({ whole: { faces }, joined, others }: Restoration): Mesh[] {
  const scan = keepFaces(
    joined,
    (face) => !vec3At(joined.faces, face).some((vertex) => joined.inferred[vertex]),
  );
  return others.map((positions) => lostPartOf(drawnOnto({ positions, faces }, scan), scan));
}

function markedLike({ mesh, scanned }: Joined, whole: RestoredMesh): RestoredMesh {
  const count = vertexCount(mesh);
  const added = subCloud(vertexCloud(mesh), indices(count).slice(scanned));
  const uncertainty = new Float32Array(count);
  nearestFacing(added, vertexCloud(whole), 0.01 * sizeOf(whole)).forEach((vertex, k) => {
    uncertainty[scanned + k] = whole.uncertainty[vertex];
  });
  return { ...mesh, inferred: new Uint8Array(count).fill(1, scanned), uncertainty };
}
