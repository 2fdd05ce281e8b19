import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { analysisOf } from '../../../test/support/atlas.ts';
import { syntheticBone } from '../../examples/bones.ts';
import { readMesh } from '../../formats/read-mesh.ts';
import { volumeFrom } from '../../mesh/measures.ts';
import { atlasFiles } from './atlas-files.ts';

const { mesh } = syntheticBone(0, { faces: 500 });
const names = ['a', 'é 🦴', 'left', 'd', 'set aside'];
const mirrored = names.map((name) => name === 'left');
const vertices = names.map((_, i) =>
  mesh.positions.map((x, k) => x * [mirrored[i] ? -1 : 1, 1 + 0.01 * i, 1 + 0.003 * i * i][k % 3] + 1e6 * i),
);
const specimens = names.map((name, i) => ({ name, fragment: null, ...(i === 4 && { setAside: 'outlier' }) }));
const files = atlasFiles(
  { specimens, mirrored },
  analysisOf(vertices, mesh.faces, { mirrored, placed: new Set([4]) }),
);

it('writes each fit outwards in its own coordinates, however far from the origin', async () => {
  for (const [i, name] of names.entries()) {
    const bytes = await files.find((file) => file.name === `atlas/meshes/${name}.ply`).make();
    const { mesh: read } = await readMesh(bytes, 'fit.ply');
    expect(Math.max(...read.positions.map((x, k) => Math.abs(x - vertices[i][k])))).toBeLessThan(1e-4);
    expect(volumeFrom(read, [1e6 * i, 1e6 * i, 1e6 * i])).toBeGreaterThan(0);
  }
});

const python = process.env.CONFORMATCH_PYTHON ?? '/usr/bin/python3';

it.skipIf(spawnSync(python, ['-c', 'import numpy']).status !== 0)(
  "runs the manual's NumPy example",
  async () => {
    const folder = mkdtempSync(join(tmpdir(), 'conformatch-npz-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    for (const { name, make } of files) {
      mkdirSync(dirname(join(folder, 'study', name)), { recursive: true });
      writeFileSync(join(folder, 'study', name), await make());
    }
    writeFileSync(join(folder, 'given.json'), JSON.stringify(vertices.map((xyz) => [...xyz])));
    const manual = readFileSync(new URL('../../../docs/atlas.md', import.meta.url), 'utf8');
    const checks = `
import json
def unit(x): x = x - x.mean(0); return x / np.linalg.norm(x)
def apart(a, b): return np.sqrt(max(0, 1 - np.linalg.svd(unit(a).T @ unit(b))[1].sum() ** 2))
given, flat = np.array(json.load(open("given.json"))).reshape(5, -1, 3), modes.reshape(len(modes), -1)
print(json.dumps({
  "names": list(shapes), "faces": model["faces"].shape, "moved": apart(extreme, mean) > 1e-3,
  "orthonormal": np.allclose(flat @ flat.T, np.eye(len(flat))),
  "variances": np.allclose(model["scores"].var(0, ddof=1), model["variances"]),
  "restored": max(apart(a, b) for a, b in zip(shapes.values(), given)) < 1e-5,
}, default=bool))`;
    const script = /```python\n([^]*?)```/.exec(manual)[1] + checks;
    const { stdout, stderr } = spawnSync(python, ['-c', script], { cwd: folder, encoding: 'utf8' });
    expect(stderr).toBe('');
    expect(JSON.parse(stdout)).toEqual({
      ...{ names: names.slice(0, 4), faces: [mesh.faces.length / 3, 3] },
      ...{ moved: true, orthonormal: true, variances: true, restored: true },
    });
  },
);
