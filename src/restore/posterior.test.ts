import { Matrix, solve } from 'ml-matrix';
import { expect, it } from 'vitest';
import { distancesTo, endOff, meanDistance } from '../../test/support/restoring.ts';
import { ringMesh } from '../../test/support/shapes.ts';
import { boundaryLoops } from '../mesh/half-edges.ts';
import { sizeOf } from '../mesh/measures.ts';
import { indices, sum } from '../numeric/arrays.ts';
import { seededRandom } from '../numeric/random.ts';
import { distance, dot, normalize, subtract, vec3At } from '../numeric/vec3.ts';
import { SCHEDULES } from './fit.ts';
import { ghostOf } from './ghost.ts';
import { COVARIANCE, poseTerms, posterior } from './posterior.ts';
import { priorOf, sizeVariance, trainingOf } from './prior.ts';
import { restore } from './restore.ts';
import { studentsT } from './uncertainty.ts';
import { likeliestWhole } from './whole.ts';

/** A mask with a nose and a chin, and bumps of its own that are the same on both halves. */
function mask(seed, rings = 14) {
  const random = seededRandom(seed);
  const bumps = indices(6).map(() => [0.2 + 0.6 * random(), 1.4 * random() - 0.7, 0.25 * (random() - 0.5)]);
  const height = (x, y) =>
    0.5 * (1 - x * x - y * y) +
    0.3 * Math.exp(-20 * x * x - 9 * (y - 0.3) ** 2) +
    sum(bumps.map(([u, v, h]) => h * Math.exp(-14 * ((Math.abs(x) - u) ** 2 + (y - v) ** 2))));
  return ringMesh(rings, (x, y) => [x * (1 + 0.2 * y), 1.3 * y, height(x, y)]);
}

const wholesOf = (meshes) => meshes.map(({ positions }) => ({ vertices: positions, mirrored: false }));
const guessOn = (mesh, { depthAt }) => ({
  vertices: mesh.positions.map((x, k) => (depthAt(vec3At(mesh.positions, Math.floor(k / 3))) < 0 ? NaN : x)),
  mirrored: false,
});

it('is the conditional mean that the whole covariance gives in double precision', () => {
  const meshes = indices(5).map((seed) => mask(seed, 5));
  const prior = priorOf(trainingOf(wholesOf(meshes), meshes[0].faces));
  const { mean, modes, rank, variance, sizeModes } = prior;
  const random = seededRandom(1);
  const observations = indices(31).map((k) => ({
    vertex: 2 * k,
    point: vec3At(mean, 2 * k).map((x) => x + 0.1 * (random() - 0.5)),
    normal: normalize([random() - 0.5, random() - 0.5, random()]),
    noise: 0.2 + random(),
  }));
  const loadsOf = ({ vertex, normal }) =>
    indices(rank).map((k) => sum(normal.map((x, axis) => x * modes[(3 * vertex + axis) * rank + k])));
  const poseOf = ({ vertex, normal }) => poseTerms(vec3At(mean, vertex), normal);
  const inner = (p, q) => sum(p.map((x, k) => x * q[k]));
  const covariance = (p, q) => {
    const apart = distance(vec3At(mean, p.vertex), vec3At(mean, q.vertex));
    const kernel = (parts) =>
      sum(parts.map(({ share, reach }) => share / (1 + (apart / reach) ** 2 / 2) ** 2));
    return (
      (COVARIANCE.global + kernel(COVARIANCE.local)) * inner(loadsOf(p), loadsOf(q)) +
      variance * kernel(COVARIANCE.bends) * dot(p.normal, q.normal) +
      COVARIANCE.pose ** 2 * inner(poseOf(p), poseOf(q))
    );
  };
  const withSize = (p) =>
    COVARIANCE.global * inner(loadsOf(p), sizeModes) - COVARIANCE.pose ** 2 * poseOf(p)[0];
  const ofSize =
    COVARIANCE.global * inner(sizeModes, sizeModes) +
    COVARIANCE.pose ** 2 +
    COVARIANCE.sizeNoise * sizeVariance(prior);
  const system = [
    ...observations.map((p) => [
      ...observations.map((q) => covariance(p, q) + (p === q ? p.noise ** 2 * variance : 0)),
      withSize(p),
    ]),
    [...observations.map(withSize), ofSize],
  ];
  const values = observations.map(({ vertex, point, normal }) =>
    dot(subtract(point, vec3At(mean, vertex)), normal),
  );
  const weights = solve(new Matrix(system), Matrix.columnVector([...values, 0.02])).to1DArray();

  posterior(prior, observations, prior.logSize + 0.02).forEach((found, at) => {
    const place = { vertex: Math.floor(at / 3), normal: indices(3).map((axis) => Number(axis === at % 3)) };
    const row = [...observations.map((q) => covariance(place, q)), withSize(place)];
    expect(found).toBeCloseTo(mean[at] + inner(row, weights), 4);
  });
});

it('completes a symmetric specimen from its other half', () => {
  const [own, ...others] = indices(6).map((seed) => mask(seed + 10));
  const broken = endOff(own, [1, 0, 0], 0.35);
  const [without, withIt] = [false, true].map((isSymmetric) => {
    const training = trainingOf(wholesOf(others), own.faces, isSymmetric);
    const { whole } = likeliestWhole(training, broken.fragment, guessOn(own, broken), SCHEDULES.quick);
    return meanDistance(broken.lost, whole);
  });
  expect(withIt).toBeLessThan(0.5 * without);
});

it('joins a symmetric scan to its own mirror image, with detail that the atlas lacks', async () => {
  const others = indices(2).map((seed) => mask(seed + 11, 8));
  const own = mask(10, 24);
  const broken = endOff(own, normalize([1, 0.3, 0]), 0.25);
  const training = trainingOf(wholesOf(others), others[0].faces, true);
  const { joined, whole } = await restore(training, broken.fragment, guessOn(mask(10, 8), broken));
  expect(boundaryLoops(joined)).toHaveLength(1);
  expect(meanDistance(broken.lost, joined) / sizeOf(own)).toBeLessThan(0.001);
  expect(meanDistance(broken.lost, joined)).toBeLessThan(meanDistance(broken.lost, whole));
});

it('bends another specimen’s lost part to meet the break', () => {
  const [own, unlike] = [mask(1, 24), mask(2, 24)];
  // About as different as two molars.
  const other = { ...own, positions: own.positions.map((x, k) => x + 0.4 * (unlike.positions[k] - x)) };
  const broken = endOff(own, normalize([1, 1, 0]), 0.3);
  const ghost = ghostOf(other, broken.fragment, guessOn(own, broken));
  expect(Math.max(...distancesTo(other, broken.rim)) / sizeOf(own)).toBeGreaterThan(0.01);
  expect(Math.max(...distancesTo(ghost, broken.rim)) / sizeOf(own)).toBeLessThan(0.004);
  expect(Math.abs(sizeOf(ghost) / sizeOf(broken.lost) - 1)).toBeLessThan(0.1);
});

it('has Student’s percentiles', () => {
  expect([5, 12, 20].map((freedom) => studentsT(freedom).toFixed(2))).toEqual(['2.57', '2.18', '2.09']);
});
