// Fits the model to a fragment. Only the fragment's points seek partners, so nobody has to say how much is left.
import { median } from 'd3-array';
import type { Mesh } from '../mesh/mesh.ts';
import { gather, indices, indicesWhere, sum } from '../numeric/arrays.ts';
import { addScaled, innerProduct } from '../numeric/eigen.ts';
import { fitSimilarity, invertRigid, movedPoints, rotate, type Similarity } from '../numeric/rigid.ts';
import { composeRotations } from '../numeric/rotations.ts';
import { add, distance, dot, normalize, scale, subtract, vec3At, type Vec3 } from '../numeric/vec3.ts';
import {
  evenOrder,
  moveCloud,
  nearestFacing,
  pointCount,
  rimDirections,
  sampleRim,
  sampleSurface,
  subCloud,
  vertexCloud,
  type Cloud,
} from './cloud.ts';
import { POSE_TERMS, poseTerms, posterior, type Observation } from './posterior.ts';
import { evenWeights, priorOf, type Prior, type Training } from './prior.ts';

/** A first guess at where the model's vertices lie on a fragment, as xyz. NaN where one is lost. */
export interface Guess {
  vertices: Float64Array;
  mirrored: boolean;
}

export interface Fitted {
  /** In the fragment's coordinates. */
  vertices: Float64Array;
  /** Each example's weight in the mean. */
  weights: number[];
  /** How far the fragment lies from the examples that count, in RMS radii. */
  misfit: number;
}

/** Each step takes so many of the fragment's points, and trusts them to this share of the prior's spread. */
export type Schedule = { sites: number; noise: number }[];

const steps = (sites: number, ...noises: number[]): Schedule => noises.map((noise) => ({ sites, noise }));
export const SCHEDULES = {
  thorough: [...steps(200, 1, 0.5), ...steps(400, 0.3, 0.2), ...steps(900, 0.2, 0.2)],
  quick: [...steps(150, 0.6, 0.3), ...steps(200, 0.2), ...steps(400, 0.15)],
};
const FIT = {
  /** So many vertices of the guess make the first step. */
  anchors: 50,
  anchorNoise: 0.7,
  /** An example weighs as its misfit to this power, so a specimen's own other side, which fits twice as well, outweighs dozens. */
  sharpness: 6,
  /** The length, in RMS radii, that a unit of normal counts for. */
  normalReach: 0.1,
  /** A point is doubted from so many times the usual gap, and ignored if it faces another way, as on a fracture face. */
  outlier: 4,
  leastCosine: 0.5,
  /** A rim is the specimen's natural one where it lies this near the model's. */
  rimReach: 0.12,
  rimNoise: 4,
};
/** The examples are weighed before this step, once the partners have settled. */
const WEIGHING_STEP = 2;
/** The share of the sites that a rim gets. */
const RIM_SHARE = 0.2;

export function fitModel(training: Training, fragment: Mesh, guess: Guess, schedule: Schedule): Fitted {
  const most = Math.max(...schedule.map(({ sites }) => sites));
  const surface = evenly(sampleSurface(fragment, 8 * most), most);
  const { points, outwards } = sampleRim(fragment, Infinity);
  const rim = evenly({ points, normals: outwards }, Math.ceil(RIM_SHARE * most));

  let prior = priorOf(training);
  let likeness = { weights: evenWeights(training.examples.length), misfit: 0 };
  const start = anchored(prior, guess);
  let { motion } = start;
  let shape = posterior(prior, start.observations, -Math.log(motion.scale));
  schedule.forEach(({ sites, noise }, step) => {
    // The pose is linear in the posterior, so it must be kept small.
    const back = fitSimilarity(shape, prior.mean, { mirrored: false });
    motion = followedBy(motion, back);
    const model = { positions: movedPoints(back, shape), faces: training.faces };
    const onSurface = surfaceObservations(model, moveCloud(motion, firstOf(surface, sites)), noise);
    const onRim = rimObservations(model, moveCloud(motion, firstOf(rim, RIM_SHARE * sites)), noise);
    if (step === WEIGHING_STEP) {
      likeness = weigh(training, prior, onSurface);
      prior = priorOf(training, likeness.weights);
    }
    shape = posterior(prior, [...onSurface, ...onRim], -Math.log(motion.scale));
  });
  return { vertices: movedPoints(inverted(motion), shape), ...likeness };
}

const evenly = (cloud: Cloud, count: number): Cloud => subCloud(cloud, evenOrder(cloud.points, count));

const firstOf = (cloud: Cloud, count: number): Cloud =>
  subCloud(cloud, indices(Math.min(Math.floor(count), pointCount(cloud))));

const followedBy = (first: Similarity, second: Similarity): Similarity => ({
  scale: first.scale * second.scale,
  rotation: composeRotations(second.rotation, first.rotation),
  shift: add(scale(rotate(second.rotation, first.shift), second.scale), second.shift),
});

function inverted(motion: Similarity): Similarity {
  const { rotation, shift } = invertRigid(motion);
  return { rotation, shift: scale(shift, 1 / motion.scale), scale: 1 / motion.scale };
}

export const guessedVertices = ({ vertices }: Pick<Guess, 'vertices'>): Uint32Array =>
  indicesWhere(vertices.length / 3, (vertex) => !Number.isNaN(vertices[3 * vertex]));

const AXES: Vec3[] = [[1, 0, 0], [0, 1, 0], [0, 0, 1]]; // prettier-ignore

/** The motion from the fragment's file into the model's frame, and some guessed vertices there. */
function anchored({ mean }: Prior, guess: Guess): { motion: Similarity; observations: Observation[] } {
  const present = guessedVertices(guess);
  const [own, target] = [gather(guess.vertices, 3, present), gather(mean, 3, present)];
  const motion = fitSimilarity(own, target, { mirrored: guess.mirrored });
  const moved = movedPoints(motion, own);
  const observations = Array.from(evenOrder(target, FIT.anchors)).flatMap((k) =>
    AXES.map((normal) => ({ vertex: present[k], point: vec3At(moved, k), normal, noise: FIT.anchorNoise })),
  );
  return { motion, observations };
}

function surfaceObservations(model: Mesh, sites: Cloud, noise: number): Observation[] {
  const own = vertexCloud(model);
  const met = meetings(sites, own);
  const gaps = met.map(({ vertex, point, normal }) =>
    Math.abs(dot(subtract(point, vec3At(own.points, vertex)), normal)),
  );
  const usual = FIT.outlier * (median(gaps) ?? 0) + 1e-3;
  return met.map((meeting, k) => ({ ...meeting, noise: noise * Math.hypot(1, (gaps[k] / usual) ** 2) }));
}

/** A crown's own rim tells where it ends. The rim of a break finds no partner. */
function rimObservations(model: Mesh, sites: Cloud, noise: number): Observation[] {
  const { vertices, outwards } = rimDirections(model);
  if (vertices.length === 0) return [];
  return meetings(sites, { points: gather(model.positions, 3, vertices), normals: outwards })
    .map((meeting) => ({ ...meeting, vertex: vertices[meeting.vertex], noise: FIT.rimNoise * noise }))
    .filter(({ vertex, point }) => distance(point, vec3At(model.positions, vertex)) < FIT.rimReach);
}

/** The mean of the two normals is exact on a sphere, however far the point lies from its vertex. */
function meetings(sites: Cloud, model: Cloud): Omit<Observation, 'noise'>[] {
  return Array.from(nearestFacing(sites, model, FIT.normalReach)).flatMap((vertex, k) => {
    const [own, other] = [vec3At(sites.normals, k), vec3At(model.normals, vertex)];
    if (dot(own, other) < FIT.leastCosine) return [];
    return { vertex, point: vec3At(sites.points, k), normal: normalize(add(own, other)) };
  });
}

/** Weighs each example by how well it fits the observations in its best pose. */
function weigh(
  { examples }: Training,
  { mean }: Prior,
  observations: Observation[],
): Omit<Fitted, 'vertices'> {
  const least = Math.min(...observations.map(({ noise }) => noise));
  const trust = Float64Array.from(observations, ({ noise }) => least / noise);
  const terms = observations.map(({ vertex, normal }) => poseTerms(vec3At(mean, vertex), normal));
  const poses: Float64Array[] = [];
  const withoutPose = (values: Float64Array): Float64Array => {
    for (const pose of poses) addScaled(values, -innerProduct(values, pose), pose);
    return values;
  };
  for (const term of indices(POSE_TERMS)) {
    const pose = withoutPose(trust.map((share, p) => share * terms[p][term]));
    const length = Math.sqrt(innerProduct(pose, pose)) || 1;
    poses.push(pose.map((x) => x / length));
  }
  const misfits = examples.map(({ vertices }) => {
    const gaps = withoutPose(
      trust.map((share, p) => {
        const { vertex, point, normal } = observations[p];
        return share * dot(subtract(point, vec3At(vertices, vertex)), normal);
      }),
    );
    return Math.sqrt(innerProduct(gaps, gaps) / innerProduct(trust, trust)) || Number.EPSILON;
  });
  const votes = misfits.map((misfit) => (Math.min(...misfits) / misfit) ** FIT.sharpness);
  const weights = votes.map((vote) => vote / sum(votes));
  return { weights, misfit: sum(misfits.map((misfit, k) => weights[k] * misfit)) };
}
