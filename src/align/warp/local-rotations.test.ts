import { expect, test } from 'vitest';
import { syntheticBone } from '../../examples/bones.ts';
import { rotate, rotationsApart } from '../../numeric/rigid.ts';
import { composeRotations, rotationBy } from '../../numeric/rotations.ts';
import { scale, vec3At } from '../../numeric/vec3.ts';
import { prepare } from '../../pair/prepare.ts';
import { localTurns } from './local-rotations.ts';

test.each([false, true])('finds the turn of a known bend at each point, mirrored: %s', async (mirrored) => {
  const { nodes } = await prepare(syntheticBone(0).mesh);
  const rotation = rotationBy([0.4, -1.1, 2]).map((entry) => (mirrored ? -entry : entry));
  const pose = { rotation, shift: [0, 0, 0], mirrored, turnedOver: false, scale: 0.7 };
  // Bending a beam along x in the plane of x and y: the Jacobian at (x, y, z) is a turn of x / radius about z,
  // times a stretch along the beam, which does not turn.
  const radius = 1;
  const at = (point) => {
    const [x, y, z] = scale(rotate(rotation, point), pose.scale);
    return [(radius - y) * Math.sin(x / radius), radius - (radius - y) * Math.cos(x / radius), z];
  };
  const atAll = (points) =>
    new Float64Array(Array.from({ length: points.length / 3 }, (_, k) => at(vec3At(points, k))).flat());
  const turns = localTurns({ pose, at, atAll }, nodes);
  const rotationAt = (point) => composeRotations(rotationBy(turns.at(point)), rotation);

  const [found, unturned] = [[], []];
  for (let node = 0; node < nodes.masses.length; node += 7) {
    const point = vec3At(nodes.points, node);
    const angle = (pose.scale * rotate(rotation, point)[0]) / radius;
    const truth = { rotation: composeRotations(rotationBy([0, 0, angle]), rotation) };
    found.push(rotationsApart({ rotation: rotationAt(point) }, truth));
    unturned.push(rotationsApart(pose, truth));
  }
  expect(Math.max(...unturned)).toBeGreaterThan(0.1);
  expect(Math.max(...found)).toBeLessThan(0.25 * Math.max(...unturned));
});
