import { max, range } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { BUMP, bumpAt, column, head, individual, shapesOf } from '../../../test/support/groups.ts';
import { applyRigid, fitRigid } from '../../numeric/rigid.ts';
import { distance, vec3At } from '../../numeric/vec3.ts';
import { prepare } from '../../pair/prepare.ts';
import { syntheticBone } from '../../examples/bones.ts';
import { offsetsToMirror, oppositeVertices } from '../atlas/symmetry/mirror.ts';
import { findingsOf } from './findings.ts';

const asymmetryIn = (shapes, ...columns) =>
  findingsOf(shapes, { columns }).find(({ kind }) => kind === 'asymmetry');
const reflected = (points) => points.map((x, k) => (k % 3 === 0 ? -x : x));

/* Synthetic points. The answers are those of geomorph 4.0.8 in R, to these lines:

k <- 1:4; person <- (0:15) %/% 2; side <- (0:15) %% 2
base <- c(rbind(1 + k / 4, 2 * cos(2 * k), 2 * sin(3 * k), -1 - k / 4, 2 * cos(2 * k), 2 * sin(3 * k)), 0, 2, 1, 0, -2, 0.5)
A <- arrayspecs(outer(1:16, 1:30, function(i, j)
  base[j] + 0.05 * sin(i * i * j + j) + 0.1 * cos(person[i] * j) + 0.03 * side[i] * sin(j)), 10, 3)
bilat.symmetry(A, ind = person, side = side, iter = 9999)
bilat.symmetry(A, ind = 1:16, object.sym = TRUE, land.pairs = cbind(2 * k - 1, 2 * k), Proj = FALSE)

Without Proj = FALSE it projects twice onto a tangent plane, which takes 0.3% off these sums.
*/
describe('beside geomorph', () => {
  const base = [
    ...range(1, 5).flatMap((k) =>
      [1, -1].flatMap((sign) => [sign * (1 + k / 4), 2 * Math.cos(2 * k), 2 * Math.sin(3 * k)]),
    ),
    ...[0, 2, 1, 0, -2, 0.5],
  ];
  const mesh = {
    positions: Float64Array.from(base),
    faces: Uint32Array.from(range(8).flatMap((k) => [k, k + 1, k + 2])),
  };
  const points = range(16).map((row) =>
    mesh.positions.map((x, k) => {
      const [i, j] = [row + 1, k + 1];
      return (
        x + 0.05 * Math.sin(i * i * j + j) + 0.1 * Math.cos((row >> 1) * j) + 0.03 * (row % 2) * Math.sin(j)
      );
    }),
  );
  const expectSquares = ({ sumsOfSquares, test }, expected, f) => {
    Object.values(sumsOfSquares).forEach((own, k) => expect(own / expected[k]).toBeCloseTo(1, 4));
    expect(test.anova.f / f).toBeCloseTo(1, 4);
  };
  const subject = column('subject', (i) => `p${i >> 1}`);
  const isLeft = range(16).map((i) => i % 2 === 1);
  const bones = points.map((own, i) => (isLeft[i] ? reflected(own) : own));

  it.each([
    ['stated', [subject, column('side', (i) => 'RL'[i % 2])]],
    ['found', [subject]],
  ])('splits the variation of paired bones whose sides are %s', (_, columns) => {
    const effect = asymmetryIn(shapesOf(mesh, bones, { mirrored: isLeft }), ...columns).effect();
    expectSquares(effect, [0.037499679786, 0.001127006585, 0.004345434924], 1.815479057);
    expect(effect.individuals.map(({ name }) => name)).toEqual(range(8).map((k) => `p${k}`));
  });

  it.each([
    ['as they are', range(16).map(() => false)],
    ['some mirrored by the collection', range(16).map((i) => i % 3 === 1)],
  ])('splits the variation of symmetric specimens, %s', (_, mirrored) => {
    const swapped = (own) => own.map((_, k) => own[k < 24 ? k + (k % 6 < 3 ? 3 : -3) : k]);
    const fitted = points.map((own, i) => (mirrored[i] ? swapped(own) : own));
    const shapes = shapesOf(mesh, fitted, { mirrored });
    shapes.shape.toMirror = fitted.map((own) => {
      const reflection = fitRigid(swapped(own), own, { mirrored: true });
      const image = range(10).flatMap((k) => applyRigid(reflection, vec3At(swapped(own), k)));
      return Float32Array.from(image, (x, k) => x - own[k]);
    });
    expect(asymmetryIn(shapes, subject).effect().notes[0]).toMatch(/each of the 16 .* as 8 individuals/);
    expectSquares(
      asymmetryIn(shapes).effect(),
      [0.047022260885, 0.007154093765, 0.038920269092],
      2.757211319,
    );
  });

  it('leaves out a bone without its other side, or whose side is in doubt, and asks nothing of one side', () => {
    const shapes = shapesOf(mesh, bones, { mirrored: isLeft });
    const side = { ...column('side', (i) => (i === 0 ? null : 'RL'[i % 2])), sides: { contradicted: [5] } };
    const { individuals, notes } = asymmetryIn(shapes, subject, side).effect();
    expect(individuals.map(({ name }) => name)).toEqual(['p1', 'p3', 'p4', 'p5', 'p6', 'p7']);
    expect(notes.join(' ')).toMatch(/than their labels: b5\..*other side: b1, b4\./);
    expect(asymmetryIn(shapesOf(mesh, points), subject)).toBeUndefined();
    expect(asymmetryIn(shapes)).toBeUndefined();
  });
});

it('maps where the right side is larger, and ranks the individuals', () => {
  const mesh = head(1, 900);
  const mirrored = range(20).map((i) => i % 2 === 1);
  const bones = mirrored.map((isRight, i) =>
    individual(mesh, i >> 1, {
      mirrored: isRight,
      bump: isRight ? 2 : 0,
      asymmetry: isRight ? (i === 7 ? 0.6 : 0.1) : 0,
    }),
  );
  const columns = [column('individual', (i) => `p${i >> 1}`, 20), column('side', (i) => 'LR'[i % 2], 20)];
  const finding = asymmetryIn(shapesOf(mesh, bones, { mirrored }), ...columns);
  const { labels, outwards, p } = finding.map();
  expect(labels).toEqual(['left', 'right']);
  outwards.forEach((value, vertex) => {
    const bump = 2 * bumpAt(vec3At(mesh.positions, vertex));
    expect(Math.abs(value - bump)).toBeLessThan(0.35);
    if (bump === 0 || bump > 1) expect(p[vertex] <= 0.05).toBe(bump > 1);
  });
  const [first, second] = finding.effect().individuals.toSorted((a, b) => b.fluctuating - a.fluctuating);
  expect(first.name).toBe('p3');
  expect(first.fluctuating).toBeGreaterThan(3 * second.fluctuating);
});

it('pairs the sides of a symmetric scan, and of no other', async () => {
  const mesh = head(2, 6000);
  const [even, bumped] = [0, 3].map((bump) => ({ ...mesh, positions: individual(mesh, 1, { bump }) }));
  const chosen = range(500).map((k) => (k * 977) % (mesh.positions.length / 3));
  const some = ({ positions }) => Float64Array.from(chosen.flatMap((vertex) => vec3At(positions, vertex)));
  const [ofEven, ofBumped] = [await prepare(even), await prepare(bumped)];
  const opposites = oppositeVertices(ofEven, some(even));
  const lengths = (offsets) => chosen.map((_, k) => Math.hypot(...vec3At(offsets, k)));
  expect(max(lengths(offsetsToMirror(ofEven, some(even), opposites)))).toBeLessThan(0.6);

  const found = lengths(offsetsToMirror(ofBumped, some(bumped), opposites));
  chosen.forEach((vertex, k) => {
    const [x, y, z] = vec3At(mesh.positions, vertex);
    if (bumpAt([Math.abs(x), y, z]) > 0.7) expect(found[k]).toBeGreaterThan(1.8);
    if (distance([Math.abs(x), y, z], BUMP.centre) > 2 * BUMP.radius) expect(found[k]).toBeLessThan(1);
  });

  const femur = syntheticBone(0, { faces: 3000 }).mesh;
  expect(oppositeVertices(await prepare(femur), femur.positions)).toEqual([]);
});
