import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { mean } from 'd3-array';
import { expect, it, onTestFinished } from 'vitest';
import { syntheticBone } from '../src/examples/bones.ts';
import { syntheticMolar } from '../src/examples/molars.ts';
import { writePly } from '../src/formats/write-mesh.ts';
import { sizeOf } from '../src/mesh/measures.ts';
import { distance } from '../src/numeric/vec3.ts';
import { conformatch } from './support/command.ts';

it.each([
  ['1/molars', syntheticMolar],
  ['1/femora', syntheticBone],
  ['2/molars', syntheticMolar],
])('identifies a new scan by the released folder %s, whose meshes are gone', (kind, synthetic) => {
  const folder = mkdtempSync(join(tmpdir(), 'conformatch-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const scan = synthetic(8, { faces: 1500 });
  writeFileSync(join(folder, 'new.ply'), writePly(scan.mesh));

  const study = join(import.meta.dirname, `samples/synthetic-out-${kind}`);
  const { status, stdout, stderr } = conformatch(folder, 'identify', study, 'new.ply', '--json');
  expect(status, stderr).toBe(0);
  const [found] = JSON.parse(stdout);
  expect(found).toMatchObject({ likeness: 'close', mirrored: false });
  expect(found.nearest).toHaveLength(4);
  expect(found.nearest[0]).toMatchObject({ labels: { species: scan.species }, fit: { verdict: 'good' } });
  expect(found.pca).toHaveLength(3);
  const gaps = scan.landmarks.map(({ position }, k) => distance(position, found.landmarks[k].position));
  expect(mean(gaps) / sizeOf(scan.mesh)).toBeLessThan(0.04);
});
