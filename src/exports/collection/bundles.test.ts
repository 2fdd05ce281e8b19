import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { bytesOf } from '../../../test/support/formats.ts';
import { readLandmarks } from '../../formats/read-landmarks.ts';
import { bundlesOf } from './bundles.ts';
import { landmarkFiles } from './landmark-files.ts';
import { writeNewick } from './newick.ts';
import { programFiles } from './program-files.ts';

// One shape three times: as it is, mirrored, and turned and doubled. The fourth specimen is stretched.
const points = [[0, 0, 0], [4, 0, 1], [0, 3, 0], [1, 1, 2], [2, 1, 3], [3, 1, 2]]; // prettier-ignore
const motions = [
  (p) => p,
  ([x, y, z]) => [-x, y, z],
  ([x, y, z]) => [2 * y, -2 * x, 2 * z],
  ([x, y, z]) => [x, y, 2 * z],
];
const names = ['=a, "b"', 'NA', 'é_SCALED', 'labelled 4'];
const landmarks = motions.map((move, i) =>
  points.map((point, k) => ({
    label: `L${k + 1}`,
    position: move(point),
    given: i === 0,
    ...(k >= 2 ? { markup: { index: 1, type: 'Curve' } } : { description: ['Fixed', 'Semi'][k] }),
  })),
);
const result = {
  specimens: names.map((name) => ({ name, space: 'LPS' })),
  mirrored: [false, true, false, false],
  analyses: [{ kind: 'procrustes' }],
  shape: null,
  checks: [],
  landmarks,
};
const labelling = { columns: [{ name: 'genus', values: ['A', 'A', null, 'B; b'] }] };
const files = [...landmarkFiles(result, landmarks), ...programFiles(result, labelling)];
const fileNamed = (name) => files.find((file) => file.name === name);
const bundle = (id) => bundlesOf(files).find((found) => found.id === id);

it('offers only the bundles that have something in them', () => {
  expect(bundlesOf(files).map(({ id }) => id)).toEqual(['r', 'slicermorph', 'morphoj', 'everything']);
  expect(bundle('everything').names).toHaveLength(files.length);
});

it('gives SlicerMorph one list with all points, on one side', () => {
  expect(bundle('slicermorph').names).toContain('for-slicermorph/landmarks/NA.mrk.json');
  const { markups } = JSON.parse(fileNamed('for-slicermorph/landmarks/NA.mrk.json').make());
  expect(markups).toHaveLength(1);
  expect(markups[0].controlPoints.map(({ position }) => position)).toEqual(points);
  expect(markups[0].controlPoints.map(({ description }) => description).join()).toBe(
    'Fixed,Semi,,Semi,Semi,',
  );
});

it('gives MorphoJ the same names with the points and with the classifiers', () => {
  const [coordinates, classifiers] = ['landmarks', 'classifiers'].map((stem) =>
    fileNamed(`for-morphoj/${stem}.txt`).make(),
  );
  expect(classifiers).toBe("Id\tgenus\n'=a_ _b_\tA\nNA\tA\né_SCALED\tNA\nlabelled 4\tB_ b\n");
  expect(coordinates.match(/^[^\t]+/gm)).toEqual(classifiers.match(/^[^\t]+/gm));
  const { specimens } = readLandmarks(bytesOf(coordinates), 'file');
  expect(specimens[1].landmarks.map(({ position }) => position)).toEqual(points);
});

it('warns of the names that geomorph’s readers take for keywords', () => {
  expect(fileNamed('landmarks.tps').warnings).toEqual([
    expect.stringMatching(/readland.tps.*: "é_SCALED"\. /),
  ]);
  expect(fileNamed('landmarks-morphologika.txt').warnings).toEqual([
    expect.stringMatching(/, "labelled 4"\. /),
  ]);
  expect(fileNamed('landmarks.nts').warnings).toEqual([]);
});

it('quotes in Newick only the names that cannot stand bare', () => {
  const star = { children: [[], [], [], [0, 1, 2]], lengths: [1, 1, 1, 0], preorder: [3, 0, 1, 2] };
  expect(writeNewick(star, ['Müller_1', 'a+b#2', "it's (x)"]).replace(/:[\d.]+/g, '')).toBe(
    "(Müller_1,a+b#2,'it''s (x)');\n",
  );
});

describe.skipIf(spawnSync('Rscript', ['--version']).status !== 0)('in R', () => {
  it('the script runs from anywhere, and finds the three copies to be one shape', () => {
    const folder = mkdtempSync(join(tmpdir(), 'conformatch r '));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    for (const name of bundle('r').names) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), fileNamed(name).make());
    }
    const script = join(folder, 'for-r', 'analysis.R');
    const report = `source(Sys.getenv("SCRIPT")); cat("\\n", sep = "|", dimnames(landmarks)[[3]][1:2], landmarks["L2", , 3], t(curves), surfaces, specimens$template, as.matrix(dist(pca$x))[1, ] < 1e-3)`;
    const { stdout } = spawnSync('Rscript', ['-e', report], {
      encoding: 'utf8',
      env: { ...process.env, SCRIPT: script },
    });
    expect(stdout.split('\n').at(-1)).toBe(
      '|=a, "b"|NA|0|-8|2|3|4|5|4|5|6|2|TRUE|FALSE|FALSE|FALSE|TRUE|TRUE|TRUE|FALSE',
    );
    rmSync(join(folder, 'for-r', 'shape-space.pdf'));
    expect(spawnSync('Rscript', [script]).status).toBe(0);
    expect(existsSync(join(folder, 'for-r', 'shape-space.pdf'))).toBe(true);
  });
});
