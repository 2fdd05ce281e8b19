import { range } from 'd3-array';
import { expect, it } from 'vitest';
import { column, shapesOf as analysed } from '../../../test/support/groups.ts';
import { syntheticBone } from '../../examples/bones.ts';
import { markersFor } from '../../exports/collection/markers.ts';
import { statisticsFiles } from '../../exports/collection/statistics-files.ts';
import { positionOf } from '../../mesh/mesh.ts';
import { seededRandom } from '../../numeric/random.ts';
import { check } from '../checks/check.ts';
import { innerProduct } from '../../numeric/eigen.ts';
import { spreadPoints } from '../../shape/spread-points.ts';
import { componentsWithoutSize, groupEffect, sizeTrend } from './effects.ts';
import { byColumn, findingsOf } from './findings.ts';

// Eight synthetic persons of two bones each. The last four are stretched along x, and larger ones along y.
const { mesh } = syntheticBone(0, { faces: 500 });
const points = Float64Array.from(spreadPoints(mesh, 24).flatMap((point) => positionOf(mesh, point)));
const random = seededRandom(3);
const scales = [1, 1.6, 1.2, 1.4, 1.5, 1.1, 1.3, 1.7];
const bones = scales.flatMap((scale, person) => {
  const stretch = [person < 4 ? 1 : 1.2, scale ** 0.3, 1];
  const own = points.map((x, k) => scale * (x * stretch[k % 3] + random()));
  return [0, 1].map(() => own.map((x) => x + 0.1 * random()));
});
const subject = column('subject', (i) => `p${i >> 1}`);
const sex = column('sex', (i) => (i < 8 ? 'F' : 'M'));

const layout = { positions: points, faces: Uint32Array.from(range(22).flatMap((k) => [k, k + 1, k + 2])) };
const shapesOf = (configurations, checks = [], fragments = new Set<number>()) => ({
  ...analysed(layout, configurations, { fragments }),
  checks,
});
const shapes = shapesOf(bones);

it('counts the bones of one person once, or compares them with each other', () => {
  const labelling = { columns: [subject, sex] };
  expect(groupEffect(shapes, labelling, sex).test).toMatchObject({
    individuals: 8,
    anova: { residualDf: 6 },
  });
  expect(groupEffect(shapes, { ...labelling, individual: null }, sex).test.individuals).toBe(16);
  const side = column('side', (i) => 'LR'[i % 2]);
  expect(groupEffect(shapes, labelling, side).test).toMatchObject({ paired: true, anova: { residualDf: 7 } });

  const slip = column('sex', (i) => (i < 7 ? 'F' : 'M'));
  const { test, notes } = groupEffect(shapes, labelling, slip);
  expect(test).toMatchObject({ paired: false, individuals: 7 });
  expect(notes[0]).toContain('leaves out 1 more');
});

it('points to a column whose specimens are not independent', () => {
  const skeleton = { ...subject, name: 'skeleton', clusters: true };
  expect(groupEffect(shapes, { columns: [skeleton, sex] }, sex).caution).toContain('take skeleton as');
});

it('says where a small p may come from a small group that varies more', () => {
  const noisy = (amount) => points.map((x) => x + amount * (random() - 0.5));
  const unequal = shapesOf(range(16).map((i) => noisy(i < 4 ? 8 : 1)));
  const site = column('site', (i) => (i < 4 ? 'few' : 'many'));
  const { test, caution } = groupEffect(unequal, { columns: [] }, site);
  expect(test.significance.p).toBeLessThan(0.05);
  expect(caution).toMatch(/^few has .* the variance of many/);
});

it('gives no p with too few', () => {
  const few = column('few', (i) => (i < 12 ? 'ab'[Math.floor(i / 6)] : null));
  const { test, groups } = groupEffect(shapes, { columns: [subject] }, few);
  expect(test).toMatchObject({
    significance: null,
    refusal: expect.stringMatching(/^Too few.*have 3 and 3/),
  });
  expect(groups.map(({ individuals }) => individuals)).toEqual([3, 3]);
});

it('is not moved by a fragment or a copy, nor by other units', () => {
  const fragment = bones[0].map((x, k) => (k < 30 ? NaN : 3 * x + 40 * random()));
  const copies = [check(3, 'duplicate', '', { others: [17] }), check(17, 'duplicate', '', { others: [3] })];
  const rescaled = bones.map((own, i) => (i === 5 ? own.map((x) => 1000 * x) : own));
  const dirty = shapesOf(
    [...rescaled, fragment, bones[3]],
    [...copies, check(5, 'units', '')],
    new Set([16]),
  );
  Object.assign(dirty.specimens[17], { setAside: 'duplicate' });
  const longer = { ...sex, values: [...sex.values, 'M', 'F'] };
  const [clean, found] = [
    groupEffect(shapes, { columns: [] }, sex),
    groupEffect(dirty, { columns: [] }, longer),
  ];
  expect(found.members).toEqual(range(16));
  expect(found.test.anova.rSquared).toBeCloseTo(clean.test.anova.rSquared, 3);
  expect(found.notes.join(' ')).toMatch(/fragments: b16.*copies of others: b17/);
  Object.assign(dirty.specimens[5], { setAside: 'units' });
  expect(sizeTrend(dirty, null).members).toEqual(range(16).filter((i) => i !== 5));

  const contradicting = { ...sex, values: [...sex.values, null, 'M'] };
  expect(groupEffect(dirty, { columns: [] }, contradicting).members).not.toContain(3);
});

it('leaves nothing of size in the PCA without it', () => {
  const { measures, test } = sizeTrend(shapes, null);
  const { components } = componentsWithoutSize(shapes, null);
  for (const { scores } of components)
    expect(innerProduct(scores, Float64Array.from(measures))).toBeCloseTo(0, 9);
  expect((15 * components[0].variance) / components[0].explained).toBeCloseTo(
    test.anova.residualSumOfSquares,
    9,
  );
});

it('tests a measurement as a size of the individual, and lets a label keep its name', () => {
  const specimens = shapes.specimens.map((specimen, i) => {
    const length = shapes.shape.sizes[i];
    return { ...specimen, measurements: { area: length ** 2, volume: null, length } };
  });
  const findings = findingsOf({ ...shapes, specimens }, { columns: [subject, { ...sex, name: 'Length' }] });
  expect(findings.map(({ name }) => name)).toEqual(['centroid size', 'Length', 'area', 'length of scan']);
  const [size, , area] = findings.map(({ effect }) => effect().test);
  expect(area).toMatchObject({ paired: false, individuals: 8 });
  expect(area.anova.f).toBeCloseTo(size.anova.f, 9);
});

it('maps a result that has no atlas by its pseudolandmarks', () => {
  const released = { ...shapes, shape: { ...shapes.shape, atlas: undefined } };
  const [own, found] = [shapes, released].map((one) => byColumn(one, { columns: [] }, sex).difference());
  found.outwards.forEach((value, vertex) =>
    expect(Math.abs(value - own.outwards[vertex])).toBeLessThan(0.03 * own.reach),
  );
});

it('keeps labels as text in paths and plots, and draws a measure as a ramp', async () => {
  const odd = column('../a:b', (i) => ['..', 'A/<b>', 'a/<B>'][i % 3]);
  const files = statisticsFiles(shapes, { columns: [odd, column('age', (i) => String(20 + 3 * i))] });
  const names = files.map(({ name }) => name.toLowerCase());
  expect(new Set(names).size).toBe(names.length);
  for (const name of names)
    expect(name).toMatch(/^(plots|statistics(\/by-[^/]+)?)\/[^/<>:]+\.(csv|ply|svg)$/);
  const made = Object.fromEntries(files.map(({ name, make }) => [name, make()]));
  expect(made['plots/size-by-age.svg']).not.toContain('<polygon');
  expect(
    Object.values(made).filter((file) => typeof file === 'string' && /<svg.*<b>|NaN/s.test(file)),
  ).toEqual([]);
});

it('gives eleven groups eleven colours', () => {
  const colours = [...markersFor([...'abcdefghijk']).values()].map(({ colour }) => colour);
  expect(new Set(colours).size).toBe(11);
});
