import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { syntheticBone } from '../src/examples/bones.ts';
import { writeLandmarks } from '../src/formats/write-landmarks.ts';
import { writePly } from '../src/formats/write-mesh.ts';
import { sizeOf } from '../src/mesh/measures.ts';
import { distance } from '../src/numeric/vec3.ts';
import { conformatch } from './support/command.ts';
import { upperPart } from './support/fragments.ts';
import { headOf } from './support/regions.ts';

const root = mkdtempSync(join(tmpdir(), 'conformatch-'));
afterAll(() => rmSync(root, { recursive: true }));
const run = (line) => conformatch(root, ...line.split(' '));
const read = (name) => readFileSync(join(root, name), 'utf8');
function write(folder, meshes) {
  mkdirSync(join(root, folder));
  meshes.forEach((mesh, k) => writeFileSync(join(root, folder, `b${k}.ply`), writePly(mesh)));
}
const quickly = '--distances procrustes --pseudolandmarks 32 --detail coarse --jobs 1';
const bones = [0, 1, 2, 3].map((index) => syntheticBone(index, { faces: 2000 }));

it('finds the compared region on a new scan, without the meshes', () => {
  write(
    'whole',
    bones.map(({ mesh }) => mesh),
  );
  const scan = syntheticBone(8, { faces: 2000 });
  writeFileSync(join(root, 'head.ply'), writePly(headOf(bones[0])));
  writeFileSync(join(root, 'b0.csv'), writeLandmarks('csv', [bones[0]], 'LPS'));
  writeFileSync(join(root, 'new.ply'), writePly(scan.mesh));
  const studied = run(`collection whole --out heads --region head.ply --landmarks b0.csv ${quickly}`);
  expect(studied.status, studied.stderr).toBe(0);
  rmSync(join(root, 'whole'), { recursive: true });
  writeFileSync(join(root, 'again.ply'), writePly(bones[3].mesh));

  const [found, again] = JSON.parse(run('identify heads new.ply again.ply --json').stdout);
  expect(found.likeness).not.toBe('none');
  const gaps = scan.landmarks.map(({ position }, k) => distance(position, found.landmarks[k].position));
  expect(Math.max(...gaps) / sizeOf(scan.mesh)).toBeLessThan(0.08);
  expect(again).toMatchObject({ mirrored: true, nearest: { 0: { name: 'b3' } } });
  const scores = read('heads/pca.csv')
    .trim()
    .split('\n')
    .slice(1)
    .map((row) => Number(row.split(',')[1]));
  expect(Math.abs(again.pca[0] - scores[3])).toBeLessThan(0.25 * (Math.max(...scores) - Math.min(...scores)));
});

it('trims shafts to what all have, puts a duplicate back, and repeats both from its settings', () => {
  const parts = [0, 1, 8].map((index, k) => upperPart(syntheticBone(index, { faces: 3000 }), 0.4 + 0.05 * k));
  write('cut', [...parts, parts[0]]);
  expect(run(`collection cut --out cut-study ${quickly}`)).toMatchObject({
    stderr: expect.stringMatching(/cut at different places.*--trim/),
    stdout: expect.stringMatching(/Set aside +b3/),
  });
  expect(run('collection cut --out cut-study --include b9').stderr).toMatch(/"b9", which is no specimen/);

  const trimmed = run(`collection cut --out cut-study --trim --include b3 ${quickly}`);
  expect(trimmed.stdout).not.toMatch(/Set aside|shaft-length/);
  const before = read('cut-study/pca.csv');
  expect(run('collection cut --out cut-study --settings cut-study/settings.json --jobs 1').status).toBe(0);
  expect(read('cut-study/pca.csv')).toBe(before);
});
