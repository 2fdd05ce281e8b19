import { describe, expect, it } from 'vitest';
import { axisOf } from '../../test/support/fragments.ts';
import { distancesTo, endOff, holeAt, meanDistance, middleOut } from '../../test/support/restoring.ts';
import { roundedOff } from '../../test/support/shapes.ts';
import { boneSpec, syntheticBone, trueBoneMap } from '../examples/bones.ts';
import { molarSpec, syntheticMolar, trueMap } from '../examples/molars.ts';
import { boundaryLoops, crowdedEdges, openEdges } from '../mesh/half-edges.ts';
import { sizeOf } from '../mesh/measures.ts';
import { vertexCount } from '../mesh/mesh.ts';
import { indices } from '../numeric/arrays.ts';
import { centroid } from '../numeric/rigid.ts';
import { normalize, subtract, vec3At } from '../numeric/vec3.ts';
import { measureScan } from '../shape/measurements.ts';
import { trainingOf as learn } from './prior.ts';
import { restore } from './restore.ts';

const template = syntheticBone(0, { faces: 2400 });
const wholeBone = (spec) => ({
  vertices: trueBoneMap(template, spec),
  mirrored: spec.mirrored !== template.mirrored,
});
const trainingOf = (wholes, faces = template.mesh.faces) => learn(wholes, faces);
const others = [0, 1, 2, 4, 5, 6, 7].map(boneSpec).map(wholeBone);
const bone = syntheticBone(3, { faces: 6000 });
const [size, truth] = [sizeOf(bone.mesh), measureScan(bone.mesh)];

/** The true places, slid by 2% of the size as a map's would be. */
function guessOn({ depthAt }, { vertices, mirrored } = wholeBone(bone), slide = 0.02 * size) {
  const isLost = (k) => depthAt(vec3At(vertices, Math.floor(k / 3))) < 0;
  return { mirrored, vertices: vertices.map((x, k) => (isLost(k) ? NaN : x + slide / Math.sqrt(3))) };
}

function worn({ fragment, depthAt }) {
  const { positions } = roundedOff(fragment, 2);
  const isNear = (k) => depthAt(vec3At(fragment.positions, Math.floor(k / 3))) < 0.02 * size;
  return { ...fragment, positions: fragment.positions.map((x, k) => (isNear(k) ? positions[k] : x)) };
}

const upper = endOff(bone.mesh, axisOf(bone), 0.4);
const capped = endOff(bone.mesh, axisOf(bone), 0.4, true);
const breaks = {
  'an open break': upper,
  'a fracture face': capped,
  'a fracture face with a worn edge': { ...capped, fragment: worn(capped) },
  'a hole in the side': holeAt(bone.mesh, bone.landmarks.at(-1).position, 0.08),
  'two pieces': middleOut(bone.mesh, centroid(bone.mesh.positions), axisOf(bone), 0.3),
};

describe.each(Object.entries(breaks))('a femur with %s', (kind, broken) => {
  it('is made whole, closed and of its true size', async () => {
    const { whole, joined, length, area, volume, lostShare } = await restore(
      trainingOf(others),
      broken.fragment,
      guessOn(broken),
    );
    expect(meanDistance(broken.lost, whole) / size).toBeLessThan(0.015);
    if (!kind.includes('worn'))
      expect(Math.max(...distancesTo(whole, broken.rim)) / size).toBeLessThan(0.004);
    expect(lostShare).toBeCloseTo(sizeOf(broken.lost) ** 2 / size ** 2, 1);
    for (const [name, { low, high }] of Object.entries({ length, area, volume })) {
      expect(low).toBeLessThan(truth[name]);
      expect(high).toBeGreaterThan(truth[name]);
    }
    // One closed surface with no handle, by Euler's formula.
    expect([openEdges(joined.faces).length, crowdedEdges(joined.faces).length]).toEqual([0, 0]);
    expect(vertexCount(joined) - joined.faces.length / 6).toBe(2);
    const scanned = joined.positions.filter((_, k) => !joined.inferred[Math.floor(k / 3)]);
    expect(Math.max(...distancesTo(broken.fragment, scanned))).toBeLessThan(1e-9 * size);
    expect(joined.uncertainty.every((value, k) => joined.inferred[k] || value === 0)).toBe(true);
  });
});

it('meets the very edge of a fracture face on a coarse scan', async () => {
  const broken = endOff(syntheticBone(3, { faces: 1500 }).mesh, axisOf(bone), 0.8, true);
  const { whole } = await restore(trainingOf(others), broken.fragment, guessOn(broken));
  expect(Math.max(...distancesTo(whole, broken.rim)) / size).toBeLessThan(0.004);
});

it('gives no whole size where it finds no break', async () => {
  const { lostShare, length, area, volume } = await restore(trainingOf(others), bone.mesh, wholeBone(bone));
  expect([lostShare, length, area, volume]).toEqual([0, null, null, null]);
});

it('takes the specimen’s own other side above all others, and is surer with it', async () => {
  const own = wholeBone(bone);
  // Mirrored, and a little stouter across one axis, as a real other side is never quite alike.
  const vertices = own.vertices.map((x, k) => (k % 3 === 0 ? -1.004 * x : x));
  const [without, withIt] = await Promise.all(
    [others, [...others, { vertices, mirrored: !own.mirrored }]].map((wholes) =>
      restore(trainingOf(wholes), upper.fragment, guessOn(upper)),
    ),
  );
  expect(withIt.weights.at(-1)).toBeGreaterThan(0.5);
  // From the true atlas, since most of the distance from the scan would be that of its coarse faces.
  const { lost } = endOff({ positions: own.vertices, faces: template.mesh.faces }, axisOf(bone), 0.4);
  expect(meanDistance(lost, withIt.whole)).toBeLessThan(0.6 * meanDistance(lost, without.whole));
  expect(withIt.length.high - withIt.length.low).toBeLessThan(without.length.high - without.length.low);
});

it('restores a fragment in another unit to the same shape', async () => {
  const guess = guessOn(upper);
  const times = (xyz) => xyz.map((x) => 1000 * x);
  const fragment = { ...upper.fragment, positions: times(upper.fragment.positions) };
  const { length } = await restore(trainingOf(others), fragment, {
    ...guess,
    vertices: times(guess.vertices),
  });
  expect(Math.abs(length.value / 1000 / truth.length - 1)).toBeLessThan(0.06);
});

it('gives wide intervals from a single specimen', async () => {
  const {
    length,
    trials,
    others: likely,
  } = await restore(trainingOf([others[2]]), upper.fragment, guessOn(upper));
  expect([trials, likely.length]).toEqual([0, 0]);
  expect(length.high / length.low).toBeGreaterThan(1.2);
  expect(length.low < truth.length && truth.length < length.high).toBe(true);
});

it('leaves a crown its natural rim, and gives it no volume', async () => {
  const [first, molar] = [syntheticMolar(0, { faces: 2400 }), syntheticMolar(3, { faces: 5000 })];
  const wholeMolar = (spec) => ({
    vertices: trueMap(first, spec),
    mirrored: spec.mirrored !== first.mirrored,
  });
  const wholes = indices(8).filter((k) => k !== 3).map(molarSpec).map(wholeMolar); // prettier-ignore
  const across = normalize(subtract(molar.landmarks[0].position, centroid(molar.mesh.positions)));
  const broken = endOff(molar.mesh, across, 0.3);
  const guess = guessOn(broken, wholeMolar(molar), 0.01 * sizeOf(molar.mesh));
  const { joined, volume, whole } = await restore(
    trainingOf(wholes, first.mesh.faces),
    broken.fragment,
    guess,
  );
  expect(volume).toBeNull();
  expect(boundaryLoops(joined)).toHaveLength(1);
  expect(
    vertexCount(joined) -
      (joined.faces.length + openEdges(joined.faces).length) / 2 +
      joined.faces.length / 3,
  ).toBe(1);
  expect(meanDistance(broken.lost, whole) / sizeOf(molar.mesh)).toBeLessThan(0.012);
});
