import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { syntheticMolar } from '../src/examples/molars.ts';
import { readLandmarks } from '../src/formats/read-landmarks.ts';
import { convertSpace } from '../src/formats/space.ts';
import { writeLandmarks } from '../src/formats/write-landmarks.ts';
import { writePly } from '../src/formats/write-mesh.ts';
import { writeZip } from '../src/formats/zip.ts';
import { sizeOf } from '../src/mesh/measures.ts';
import { distance } from '../src/numeric/vec3.ts';
import { conformatch } from './support/command.ts';
import { patch } from './support/formats-dialects.ts';
import { compressedGlb, workbook } from './support/packed-files.ts';

const root = mkdtempSync(join(tmpdir(), 'conformatch-'));
const molars = [0, 1, 2].map((index) => syntheticMolar(index, { faces: 2000 }));
const scans = molars.map(({ mesh }, k) => ({ name: `Media ${k}/m${k}.ply`, content: writePly(mesh) }));
const json = (name) => JSON.parse(readFileSync(join(root, name), 'utf8'));

function write(name, content) {
  mkdirSync(dirname(join(root, name)), { recursive: true });
  writeFileSync(join(root, name), content);
}

/** As Slicer numbers them, with the last three on a curve. */
function markups(landmarks, numberOf) {
  const numbered = landmarks.map(({ position }, k) => ({
    label: `F-${numberOf(k)}`,
    position,
    description: 'Fixed',
    ...(k >= landmarks.length - 3 && { description: 'Semi', markup: { index: 1, type: 'Curve' } }),
  }));
  return writeLandmarks('mrk.json', [{ name: '', landmarks: numbered }], 'LPS');
}

let first;
beforeAll(async () => {
  write('download.zip', await writeZip(scans));
  for (const { name, content } of scans) write(join('scans', name), content);
  write(
    'points/m0_LM1.mrk.json',
    markups(molars[0].landmarks, (k) => k + 1),
  );
  write(
    'points/m1_LM1.mrk.json',
    markups(convertSpace(molars[1].landmarks, 'RAS', 'LPS'), (k) => (k < 2 ? k + 1 : k + 2)),
  );
  const flags = '--out scans/study --landmarks points --distances procrustes --samples 40 --jobs 1';
  first = conformatch(root, 'collection', 'download.zip', ...flags.split(' '));
});
afterAll(() => rmSync(root, { recursive: true, force: true }));

it('carries landmarks through a zip, a suffix, a flip and a gap in the numbers, and says so', () => {
  expect(first).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/m0_LM1.* with m0[^]*m1_LM1.*negated[^]*by order/),
  });
  const { landmarks } = readLandmarks(
    readFileSync(join(root, 'scans/study/slicer/landmarks/m2.mrk.json')),
    'file',
  ).specimens[0];
  const errors = molars[2].landmarks.map(({ position }, k) => distance(position, landmarks[k].position));
  expect(landmarks).toHaveLength(errors.length);
  expect(Math.max(...errors) / sizeOf(molars[2].mesh)).toBeLessThan(0.06);
  expect([landmarks[0].description, landmarks.at(-1).markup.type]).toEqual(['Fixed', 'Curve']);
});

it('searches subfolders but not earlier results, and repeats their settings', () => {
  write('scans/study/aligned/meshes/m0.ply', scans[0].content);
  const settings = json('scans/study/settings.json');
  write('settings.json', JSON.stringify(settings));
  const { status, stdout } = conformatch(
    root,
    'collection',
    'scans',
    '--out',
    'scans/study',
    '--settings',
    'settings.json',
  );
  expect([status, stdout]).toEqual([0, expect.stringMatching(/0 pairs computed, 3 reused/)]);
  expect(json('scans/study/settings.json')).toEqual(settings);
});

it('stops if no landmark file matches a mesh', () => {
  write('other/x.csv', 'label,x,y,z\na,1,2,3\n');
  const flags = '--out scans/study --landmarks other --settings settings.json'.split(' ');
  expect(conformatch(root, 'collection', 'scans', ...flags)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/No landmarks match.*x\.csv/),
  });
});

it('finds the decoders that load on demand', async () => {
  write('draco.glb', await compressedGlb(patch(), 'Draco'));
  write('meshopt.glb', await compressedGlb(patch(), 'meshopt'));
  write('labels.xlsx', workbook({ taxa: [['name', 'genus'], ['m0', 'Lemur']] })); // prettier-ignore
  const inspected = (name) => JSON.parse(conformatch(root, 'inspect', name, '--json').stdout);
  expect(['draco.glb', 'meshopt.glb', 'labels.xlsx'].map(inspected)).toMatchObject([
    { usable: true },
    { usable: true },
    { columns: ['genus'] },
  ]);
});

const compareWith = (recorded, ...flags) => {
  write('result.json', JSON.stringify(recorded));
  const meshes = [0, 1].map((k) => join('scans', scans[k].name));
  return conformatch(root, 'compare', ...meshes, '--settings', 'result.json', '--json', ...flags);
};

it('takes a flag before a recorded setting', () => {
  const { stdout } = compareWith(
    { methodVersion: 1, settings: { samples: 30, mirror: 'always' } },
    '--mirror',
    'never',
  );
  expect(JSON.parse(stdout).settings).toMatchObject({ samples: 30, mirror: 'never', detail: 'fine' });
});

it.each([
  [{ settings: { samples: -1 } }, /result.json: Its samples is "-1". It must be a whole number/],
  [{ settings: { speed: 1 } }, /"speed" is no setting/],
  [[], /not JSON with the settings/],
])('refuses the settings %j', (recorded, cause) => {
  expect(compareWith(recorded)).toMatchObject({ status: 1, stderr: expect.stringMatching(cause) });
});
