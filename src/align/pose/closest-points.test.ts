import { expect, test } from 'vitest';
import { syntheticBone } from '../../examples/bones.ts';
import { rotate } from '../../numeric/rigid.ts';
import { evenRotations } from '../../numeric/rotations.ts';
import { add, distance, scale, vec3At } from '../../numeric/vec3.ts';
import { prepare } from '../../pair/prepare.ts';
import { Feature, FEATURE_COUNT } from '../../surface/features.ts';
import { PoseSet } from './closest-points.ts';

test.each([0, 1])(
  'a misfit is that of a plain search of all nodes, with B’s weighing %i',
  async (backward) => {
    const [a, b] = await Promise.all(
      [0, 3].map(async (index) => (await prepare(syntheticBone(index, { faces: 3000 }).mesh)).nodes),
    );
    const weights = { normal: 0.15, curvature: 0.04 };
    const normalOf = ({ features }, node) =>
      vec3At(features.subarray(FEATURE_COUNT * node + Feature.normal), 0);
    const curvatureOf = ({ features }, node) => features[FEATURE_COUNT * node + Feature.meanCurvature];
    for (const rotation of evenRotations(5)) {
      const pose = { rotation, shift: [0.05, -0.02, 0.1], scale: 0.8 };
      const table = Array.from(a.masses, (_, i) => {
        const place = add(scale(rotate(rotation, vec3At(a.points, i)), pose.scale), pose.shift);
        const normal = rotate(rotation, normalOf(a, i));
        return b.masses.map(
          (_, j) =>
            distance(place, vec3At(b.points, j)) ** 2 +
            (weights.normal * distance(normal, normalOf(b, j))) ** 2 +
            (weights.curvature * (curvatureOf(a, i) - curvatureOf(b, j))) ** 2,
        );
      });
      const there = a.masses.reduce((total, mass, i) => total + mass * Math.min(...table[i]), 0);
      const back = b.masses.reduce(
        (total, mass, j) => total + mass * Math.min(...table.map((row) => row[j])),
        0,
      );
      const [{ misfit }] = PoseSet.of([pose], false)
        .polish(a, b, { ...weights, steps: 0, backward })
        .distinct(1);
      expect((misfit * pose.scale * (1 + backward)) / (there + backward * back)).toBeCloseTo(1, 2);
    }
  },
);
