import { expect, it } from 'vitest';
import { gridMesh, movedCopy, quartered } from '../../test/support/shapes.ts';
import { compact, keepFaces } from '../mesh/subset.ts';
import { seededRandom } from '../numeric/random.ts';
import { add, normalize, scale, subtract, vec3At } from '../numeric/vec3.ts';
import { changeBetween } from './deviation.ts';
import { changeFigures } from './figures.ts';
import { paintedField, paintedPatch } from './painting.ts';
import { fullMesh, scanOf } from './scan.ts';

const IN_PLACE = { rotation: [1, 0, 0, 0, 1, 0, 0, 0, 1], shift: [0, 0, 0] };
const between = (a, b, noise = 1e-4, motion = IN_PLACE) =>
  changeBetween(scanOf(fullMesh(a)), scanOf(fullMesh(b)), motion, noise);
const moved = ({ positions, faces }, move) => ({
  positions: Float64Array.from(
    Array.from({ length: positions.length / 3 }, (_, k) => move(vec3At(positions, k))).flat(),
  ),
  faces,
});
const within = (share, value, truth) => expect(Math.abs(value / truth - 1)).toBeLessThan(share);

function ball(rounds) {
  let mesh = {
    positions: Float64Array.of(1, 0, 0, -1, 0, 0, 0, 1, 0, 0, -1, 0, 0, 0, 1, 0, 0, -1),
    faces: Uint32Array.of(0, 2, 4, 2, 1, 4, 1, 3, 4, 3, 0, 4, 2, 0, 5, 1, 2, 5, 3, 1, 5, 0, 3, 5),
  };
  for (let round = 0; round < rounds; round++) mesh = moved(quartered(mesh), normalize);
  return mesh;
}

/** The surface of the unit cubes that `has` names, as loose triangles. */
function blocks(count, has) {
  const corners = [];
  const isIn = (cell) => cell.every((x) => x >= 0 && x < count) && has(...cell);
  for (let k = 0; k < count ** 3; k++) {
    const cell = [k % count, Math.floor(k / count) % count, Math.floor(k / count ** 2)];
    for (let side = 0; side < 6 && isIn(cell); side++) {
      const [out, u, v] = [0, 1, 2].map((turn) =>
        [0, 1, 2].map((axis) => Number(axis === (side + turn) % 3)),
      );
      const sign = side < 3 ? 1 : -1;
      if (isIn(add(cell, scale(out, sign)))) continue;
      const at = (s, t) => add(add(cell, scale(out, (1 + sign) / 2)), add(scale(u, s), scale(v, t)));
      const square = [at(0, 0), at(1, 0), at(1, 1), at(0, 0), at(1, 1), at(0, 1)];
      corners.push(...(sign > 0 ? square : square.reverse()).flat());
    }
  }
  return {
    positions: Float64Array.from(corners),
    faces: Uint32Array.from({ length: corners.length / 3 }, (_, k) => k),
  };
}

const sheet = (count, height) => gridMesh(count, count, count, (x, y) => [x, y, height(x, y)]);

it('measures the cap that is worn off a ball', () => {
  const depth = 0.3;
  const worn = moved(ball(5), ([x, y, z]) => [x, y, Math.min(z, 1 - depth)]);
  const { lost, gained, unchanged } = changeFigures(between(ball(5), worn));
  within(0.01, lost.volume, (Math.PI * depth ** 2 * (3 - depth)) / 3);
  within(0.03, lost.area, 2 * Math.PI * depth);
  within(0.001, lost.depth, depth);
  within(0.01, unchanged, 1 - depth / 2);
  expect(gained).toEqual({ area: 0, volume: 0, depth: 0 });
});

it('measures that cap on a fine scan, where most vertices only walk to their nearest points', () => {
  const worn = moved(ball(5), ([x, y, z]) => [x, y, Math.min(z, 0.7)]);
  const { mesh, distances } = between(ball(7), worn).a;
  const misses = distances.map((value, k) => Math.abs(value - Math.max(0, mesh.positions[3 * k + 2] - 0.7)));
  expect(misses.reduce((most, miss) => Math.max(most, miss))).toBeLessThan(0.02);
  expect(misses.reduce((total, miss) => total + miss) / misses.length).toBeLessThan(0.001);
});

it('measures a shell, and swaps lost and gained with the order', () => {
  const [outer, inner] = [ball(5), moved(ball(5), (point) => scale(point, 0.9))];
  const [there, back] = [between(outer, inner), between(inner, outer)].map((change) => changeFigures(change));
  within(0.005, there.lost.volume, (4 / 3) * Math.PI * (1 - 0.9 ** 3));
  for (const value of [there.mean, there.rms, there.p95, -back.mean]) within(0.005, value, 0.1);
  within(1e-4, back.gained.volume, there.lost.volume);
  expect([there.unchanged, there.gained.volume, back.lost.volume]).toEqual([0, 0, 0]);
});

it('measures a hole that is drilled right through', () => {
  const drilled = blocks(12, (x, y) => !(x >= 4 && x < 7 && y >= 5 && y < 8));
  const { lost, gained } = changeFigures(between(quartered(blocks(12, () => true)), quartered(drilled)));
  within(0.02, lost.volume, 3 * 3 * 12);
  expect(gained.volume).toBe(0);
});

it('measures a box of twelve faces', () => {
  const box = blocks(1, () => true);
  const { lost } = changeFigures(
    between(
      box,
      moved(box, ([x, y, z]) => [x, y, 0.8 * z]),
    ),
  );
  within(0.02, lost.volume, 0.2);
});

const bell = (x, y, [cx, cy], width) => Math.exp(-((x - cx) ** 2 + (y - cy) ** 2) / (2 * width ** 2));
const bumpAndPit = (x, y) => 0.05 * bell(x, y, [0.25, 0.5], 0.06) - 0.03 * bell(x, y, [0.75, 0.5], 0.05);

it('tells a bump from a pit through noise and a mirror, and gives a painted patch its own figures', () => {
  const random = seededRandom(1);
  const after = sheet(90, (x, y) => bumpAndPit(x, y) + 3e-4 * (random() - random()));
  const { mesh, move } = movedCopy({ ...after, outward: true }, 3, { mirrored: true });
  const shift = move([0, 0, 0]);
  const columns = [0, 1, 2].map((axis) => subtract(move([0, 1, 2].map((k) => Number(k === axis))), shift));
  const motion = { rotation: [0, 1, 2].flatMap((row) => columns.map((column) => column[row])), shift };
  const change = between(
    sheet(70, () => 0),
    { ...mesh, outward: true },
    1.2e-4,
    motion,
  );
  const { lost, gained } = changeFigures(change);
  within(0.02, gained.volume, 2 * Math.PI * 0.06 ** 2 * 0.05);
  within(0.02, lost.volume, 2 * Math.PI * 0.05 ** 2 * 0.03);

  const field = paintedField(change.a.mesh, [{ centre: [0.25, 0.5, 0], radius: 0.24, erases: false }]);
  const patch = changeFigures(change, field);
  within(0.01, patch.gained.volume, gained.volume);
  expect(patch.lost.volume).toBe(0);
});

it('takes no crop and no hole for change, though the far wall is near', () => {
  const flat = moved(ball(5), ([x, y, z]) => [x, y, 0.06 * z]);
  const isKept = ([x, y, z]) => x < 0.6 && !(z > 0 && Math.hypot(x + 0.2, y) < 0.35);
  const cropped = compact(keepFaces(flat, (face) => isKept(vec3At(flat.positions, flat.faces[3 * face]))));
  for (const change of [between(flat, cropped), between(cropped, flat)]) {
    const { unchanged, rms, lost, gained } = changeFigures(change);
    expect([unchanged, lost.volume, gained.volume]).toEqual([1, 0, 0]);
    expect(rms).toBeLessThan(1e-4);
  }
});

it('takes the flat faces of a coarse scan for no loss', () => {
  const { lost, gained } = changeFigures(between(ball(5), ball(3), 1e-5));
  expect([lost.volume, gained.volume]).toEqual([0, 0]);
});

it('paints along the surface and not through a wall, and erases', () => {
  const flat = moved(ball(4), ([x, y, z]) => [x, y, 0.05 * z]);
  const dab = { centre: [0, 0, 0.05], radius: 0.5, erases: false };
  const { positions } = paintedPatch(flat, paintedField(flat, [dab, { ...dab, radius: 0.2, erases: true }]));
  const points = Array.from({ length: positions.length / 3 }, (_, k) => vec3At(positions, k));
  expect(points.length).toBeGreaterThan(20);
  expect(points.every(([x, y, z]) => z > 0 && Math.hypot(x, y) > 0.19 && Math.hypot(x, y) < 0.5)).toBe(true);
});
