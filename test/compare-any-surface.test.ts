// Whole bones, fragments, unrelated shapes and pins, on synthetic specimens whose landmarks are known.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { syntheticBone } from '../src/examples/bones.ts';
import { readLandmarks } from '../src/formats/read-landmarks.ts';
import { readMesh } from '../src/formats/read-mesh.ts';
import { writeLandmarks } from '../src/formats/write-landmarks.ts';
import { writePly } from '../src/formats/write-mesh.ts';
import { Locator } from '../src/mesh/locator.ts';
import { sizeOf } from '../src/mesh/measures.ts';
import { positionOf, surfaceArea } from '../src/mesh/mesh.ts';
import { distance } from '../src/numeric/vec3.ts';
import { conformatch, exampleFolder } from './support/command.ts';
import { exampleMolars } from './support/example-files.ts';
import { fragmentOf } from './support/fragments.ts';
import { ringMesh } from './support/shapes.ts';

const molars = exampleMolars();

/** Writes each specimen as NAME.ply and NAME.csv, and gives a way to compare them. */
function folderOf(specimens) {
  const folder = exampleFolder();
  for (const [name, { mesh, landmarks = [] }] of Object.entries(specimens)) {
    writeFileSync(join(folder, `${name}.ply`), writePly(mesh));
    writeFileSync(join(folder, `${name}.csv`), writeLandmarks('csv', [{ name, landmarks }], 'LPS'));
  }
  const run = (line) => conformatch(folder, 'compare', ...line.split(' '), '--samples', '40');
  const json = (line) => {
    const { status, stdout, stderr } = run(`${line} --json --out out`);
    expect(status, stderr).toBe(0);
    return JSON.parse(stdout);
  };
  const saved = (name) => readFileSync(join(folder, 'out', name));
  const rows = (name) =>
    `${saved(name)}`
      .trim()
      .split(/\r?\n/)
      .slice(1)
      .map((line) => line.split(','));
  return { folder, run, json, saved, rows };
}

function meanError(found, { mesh, landmarks }) {
  const errors = landmarks.flatMap(({ position }, k) =>
    position && found[k].position ? distance(position, found[k].position) : [],
  );
  return errors.reduce((p, q) => p + q) / errors.length / sizeOf(mesh);
}

it('maps one closed bone to another, and writes what needs no disk', () => {
  const [a, b] = [2, 3].map((index) => syntheticBone(index, { faces: 3000 }));
  const { folder, run, json } = folderOf({ a, b });
  const result = json('a.ply b.ply --landmarks a.csv');
  expect(result).toMatchObject({
    fit: { verdict: 'good' },
    mirrored: true,
    partial: null,
    overlap: { a: 1, b: 1 },
    transportDistance: null,
    correspondences: [],
    warnings: [],
  });
  expect(meanError(result.landmarks, b)).toBeLessThan(0.02);
  expect(result.gap / sizeOf(b.mesh) / result.procrustesDistance).toBeCloseTo(1, 0);
  expect(readdirSync(join(folder, 'out')).filter((name) => /disk|cost|sample|corresp/.test(name))).toEqual(
    [],
  );
  expect(run('a.ply b.ply --topology disk')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/a\.ply: .*closed/),
  });
});

it('gives what a broken tooth has lost no position in any file, and lays it on the fragment', async () => {
  const whole = molars.all[0];
  const broken = fragmentOf(molars.all[1], { keep: 0.65, kept: 'protoconid', lost: 'entoconid' });
  const { run, json, saved, rows } = folderOf({ whole, broken });
  const result = json('whole.ply broken.ply --landmarks whole.csv');
  expect(result).toMatchObject({ partial: 'b', mirrored: false });
  expect(Math.abs(result.overlap.a - broken.share)).toBeLessThan(0.1);
  expect(meanError(result.landmarks, broken)).toBeLessThan(0.04);
  const lost = result.landmarks.filter(({ status }) => status === 'no-counterpart');
  expect(lost).toContainEqual({ label: 'entoconid', position: null, status: 'no-counterpart' });
  expect(`${result.warnings}`).toMatch(/no counterpart.*entoconid/);

  const labels = lost.map(({ label }) => label);
  const { landmarks } = readLandmarks(saved('landmarks-on-b.csv'), 'saved').specimens[0];
  expect(landmarks.filter(({ position }) => !position).map(({ label }) => label)).toEqual(labels);
  const missing = rows('landmark-status.csv').filter((row) => row[3] === 'missing');
  expect(missing.map((row) => row[2])).toEqual(labels);
  const map = rows('map-a-to-b.csv');
  const unmapped = map.filter(([, ...numbers]) => numbers.every((cell) => cell === 'NaN'));
  expect(Math.abs(unmapped.length / map.length - (1 - broken.share))).toBeLessThan(0.12);

  // The fragment lies where its unbroken tooth lay, so the lost part must cover that tooth's lost cusp.
  const { mesh } = await readMesh(saved('b-lost-part.ply'), 'lost');
  const cusp = molars.all[1].landmarks.find(({ label }) => label === 'entoconid').position;
  const size = sizeOf(molars.all[1].mesh);
  expect(distance(cusp, positionOf(mesh, new Locator(mesh).nearest(cusp)))).toBeLessThan(0.04 * size);
  expect(Math.abs(surfaceArea(mesh) / size ** 2 - (1 - broken.share))).toBeLessThan(0.15);
  expect(run('broken.ply whole.ply').stdout).toMatch(/A is a part of B[^]*over the overlap/);
});

it('says first that unrelated shapes do not fit, and still succeeds', () => {
  const nose = (x, y) => [x, 1.3 * y, 0.5 * (1 - x * x - y * y) + 0.4 * Math.exp(-30 * x * x - 9 * y * y)];
  const { run, json } = folderOf({ mask: { mesh: ringMesh(25, nose) } });
  const { fit, warnings } = json('a.ply mask.ply --mirror never');
  expect(fit.verdict).toBe('poor');
  expect(warnings).toEqual(
    expect.arrayContaining([`The fit is ${fit.verdict}. ${fit.reason} ${fit.nextStep}`]),
  );
  expect(run('a.ply mask.ply')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^Fit +poor .*\nNext step +\w/),
    stderr: expect.stringMatching(/^warning: The fit is poor/),
  });
});

it('passes through pins, and says which it cannot use and which contradict the rest', () => {
  const [first, second, third, fourth] = molars.b.landmarks;
  const pins = (...landmarks) => ({ mesh: molars.b.mesh, landmarks });
  const { run, json, rows } = folderOf({
    right: pins(third, first, { ...second, label: 'stranger' }),
    clashing: pins(first, second, third, { ...fourth, position: first.position }),
    none: pins({ ...first, label: 'stranger' }),
  });
  const { landmarks, warnings } = json('a.ply b.ply --landmarks a.csv --pins right.csv');
  expect(landmarks.slice(0, 3)).toMatchObject([
    { ...first, status: 'checked' },
    { status: 'carried' },
    { ...third, status: 'checked' },
  ]);
  expect(warnings).toEqual([expect.stringMatching(/^right\.csv: .*not used.*stranger/)]);
  expect(rows('landmark-status.csv').filter((row) => row[3] === 'checked')).toHaveLength(2);
  expect(`${json('a.ply b.ply --landmarks a.csv --pins clashing.csv').warnings}`).toMatch(/contradict/);
  expect(run('a.ply b.ply --landmarks a.csv --pins none.csv')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/none\.csv: No pin has the label/),
  });
  expect(run('a.ply b.ply --pins right.csv').status).toBe(2);
});

it('puts the warnings about landmarks in the JSON', () => {
  const landmarks = molars.a.landmarks.with(3, { label: 'worn', position: [-999, -999, -999] });
  const result = folderOf({ coded: { ...molars.a, landmarks } }).json('a.ply b.ply --landmarks coded.csv');
  expect(result.landmarks[3]).toEqual({ label: 'worn', position: null, status: 'missing' });
  expect(result.warnings).toEqual([expect.stringMatching(/^coded\.csv: .*worn/)]);
});

it('warns of a deep pocket only where it gives a transport distance', () => {
  const [whole, other] = [0, 1].map((index) => syntheticBone(index, { faces: 3000 }));
  const { run } = folderOf({ whole, half: fragmentOf(other), most: fragmentOf(whole, { keep: 0.65 }) });
  for (const [line, times] of [
    ['half.ply most.ply', 2],
    ['half.ply whole.ply', 0],
  ]) {
    const { stdout, stderr } = run(`${line} --partial never --json`);
    expect(stderr.split('pocket').length - 1).toBe(times);
    expect(JSON.parse(stdout).warnings.filter((warning) => warning.includes('pocket'))).toHaveLength(times);
  }
});
