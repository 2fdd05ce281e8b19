import { sort } from 'd3-array';
import type { Space } from '../../formats/space.ts';
import { Locator } from '../../mesh/locator.ts';
import { interpolate, positionOf, type Landmark } from '../../mesh/mesh.ts';
import { counted } from '../../mesh/wording.ts';
import { gather, indices } from '../../numeric/arrays.ts';
import { geometricMedian } from '../../numeric/median.ts';
import { fitSimilarity, movedPoints } from '../../numeric/rigid.ts';
import type { Vec3 } from '../../numeric/vec3.ts';
import { guessedVertices, type Guess } from '../../restore/fit.ts';
import { trainingOf, type Whole } from '../../restore/prior.ts';
import { restore, type Restoration } from '../../restore/restore.ts';
import { ENOUGH_TRIALS } from '../../restore/uncertainty.ts';
import { fittedVertices } from '../../shape/atlas.ts';
import { meshIn, type MeshSource } from '../intake/mesh-source.ts';
import { wholesIn, type Restorable, type Sample } from './restorable.ts';

export interface EstimatedLandmark {
  /** Its place among the collection's landmarks. */
  slot: number;
  label: string;
  position: Vec3;
  /** The RMS distance to its true place, in the file's units. */
  uncertainty: number;
}

export interface Restored extends Restoration {
  name: string;
  space: Space;
  /** Those that are broken off. */
  landmarks: EstimatedLandmark[];
  /** How many whole specimens it was learnt from. */
  learntFrom: number;
  /** A specimen of the opposite side that fits far better than the rest, as its own other side would. */
  otherSide: string | null;
  /** Its intact half told of the other. */
  symmetric: boolean;
  warnings: string[];
}

/** It is learnt from at most so many of the nearest wholes, and a landmark from so many of those. */
const NEAREST = { wholes: 40, landmarks: 8 };
/** So many of a fragment's vertices choose the nearest. */
const CHOOSING = 100;
/** A specimen with this weight in the mean stands out. */
const OUTSTANDING = 0.6;
/** A fragment is unlike the specimens from this strangeness on, and odd if less than this share of it lies on its whole. */
const LIMITS = { strangeness: 1.25, explained: 0.85 };

/** `canRestore` must hold. */
export async function restoreFragment(
  sample: Sample,
  fragment: Restorable,
  file: MeshSource,
): Promise<Restored> {
  const { specimens, mirrored, shape } = sample;
  const { atlas, meanMesh, toMirror } = shape ?? {};
  if (!atlas || !meanMesh) throw new Error('This collection has no atlas.');
  const wholeOf = (i: number, vertices?: number): Whole => ({
    vertices: fittedVertices(atlas.fits[i], vertices),
    mirrored: mirrored[i],
    measurements: specimens[i].measurements,
  });
  const chosen = nearestTo(fragment, wholesIn(sample), wholeOf);
  const wholes = chosen.map((i) => wholeOf(i));
  const { mesh, space } = await meshIn(await file.read(), file.fileName);
  const training = trainingOf(wholes, meanMesh.faces, toMirror !== undefined);
  const restoration = await restore(training, mesh, fragment);

  const { weights } = restoration;
  const ranked = sort(indices(chosen.length), (k) => -weights[k]);
  const best = chosen[ranked[0]];
  const standsOut = chosen.length >= ENOUGH_TRIALS && weights[ranked[0]] > OUTSTANDING;
  const sources = ranked.slice(0, NEAREST.landmarks).map((k) => ({
    ...{ vertices: wholes[k].vertices, weight: weights[k] },
    landmarks: sample.landmarks?.[chosen[k]] ?? [],
  }));
  return {
    ...{ ...restoration, name: fragment.name, space, learntFrom: chosen.length },
    landmarks: estimateLandmarks(restoration, fragment.landmarks ?? [], sources),
    otherSide: standsOut && mirrored[best] !== fragment.mirrored ? specimens[best].name : null,
    symmetric: training.symmetry !== null,
    warnings: warningsOf(restoration, chosen.length),
  };
}

function nearestTo(
  fragment: Guess,
  all: number[],
  wholeOf: (i: number, vertices: number) => Whole,
): number[] {
  if (all.length <= NEAREST.wholes) return all;
  const present = guessedVertices(fragment).subarray(0, CHOOSING);
  const own = gather(fragment.vertices, 3, present);
  const misfitOf = (i: number): number => {
    const { vertices, mirrored } = wholeOf(i, present[present.length - 1] + 1);
    const other = gather(vertices, 3, present);
    const laid = movedPoints(fitSimilarity(other, own, { mirrored: mirrored !== fragment.mirrored }), other);
    return laid.reduce((total, x, k) => total + (x - own[k]) ** 2, 0);
  };
  return sort(all, misfitOf).slice(0, NEAREST.wholes);
}

/** Each source says where on the atlas a landmark lies, and the restored whole where that place is. */
function estimateLandmarks(
  { whole, placeUncertainty }: Restoration,
  own: Landmark[],
  sources: { vertices: Float64Array; weight: number; landmarks: Landmark[] }[],
): EstimatedLandmark[] {
  if (!own.some(({ status }) => status === 'no-counterpart')) return [];
  const [onWhole, ...onSources] = [whole.positions, ...sources.map(({ vertices }) => vertices)].map(
    (positions) => new Locator({ positions, faces: whole.faces }),
  );
  return own.flatMap(({ label, status }, slot) => {
    const votes = sources.flatMap(({ landmarks, weight }, k) => {
      const position = landmarks.at(slot)?.position;
      return position ? { weight, place: positionOf(whole, onSources[k].nearest(position)) } : [];
    });
    if (status !== 'no-counterpart' || votes.length === 0) return [];
    const { position, spread } = geometricMedian(votes.map(({ place }) => place), votes.map(({ weight }) => weight)); // prettier-ignore
    const point = onWhole.nearest(position);
    const [ofPlace] = interpolate(whole.faces, placeUncertainty, 1, point);
    return { slot, label, position: positionOf(whole, point), uncertainty: Math.hypot(ofPlace, spread ?? 0) };
  });
}

function warningsOf({ trials, strangeness, explained, lostShare }: Restoration, wholes: number): string[] {
  const percent = Math.round(100 * (1 - explained));
  return [
    trials < ENOUGH_TRIALS &&
      `It was learnt from only ${counted(wholes, 'whole specimen')}, so its intervals are wide and partly assumed. Add more, to ${ENOUGH_TRIALS} at least.`,
    strangeness > LIMITS.strangeness &&
      'It is less like the specimens than they are like each other, so its intervals were widened. The collection may lack its kind.',
    explained < LIMITS.explained &&
      `${percent}% of the scan does not lie on the restored whole. Do not trust the result until you have looked: pieces must lie as they did in life, and rock or a mount must be cut away.`,
    lostShare === 0 &&
      'No break was found, so nothing was added to the scan, and its whole size is unknown. Cut away any fracture face, and try again.',
  ].filter((warning) => warning !== false);
}
