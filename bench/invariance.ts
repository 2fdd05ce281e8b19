// The part of `npm run bench:accuracy` that asks whether a distance belongs to the shapes, or to their files.
import { max, median } from 'd3-array';
import type { Mesh } from '../src/mesh/mesh.ts';
import { align } from '../src/pair/align.ts';
import { prepare } from '../src/pair/prepare.ts';
import { defaultSettings } from '../src/pair/settings.ts';
import { loadMesh } from '../test/support/accuracy.ts';
import { boneFiles, boneNames } from '../test/support/bones.ts';
import { quartered, savedCopy } from '../test/support/shapes.ts';
import { heading, percent, row } from './support.ts';

async function distancesOf(meshes: Mesh[]): Promise<number[]> {
  const surfaces = await Promise.all(meshes.map((mesh) => prepare(mesh)));
  return surfaces.flatMap((a, i) =>
    surfaces.slice(0, i).map((b) => align(a, b, defaultSettings).procrustesDistance),
  );
}

export async function invariance() {
  const meshes = await Promise.all(boneNames('femora').map((name) => loadMesh(boneFiles('femora', name)[0])));
  const expected = await distancesOf(meshes);
  heading(`Change in ${expected.length} distances of femora`, 'Median', 'Worst');
  for (const [name, change] of Object.entries({
    'Moved, renumbered and saved in single precision': (mesh: Mesh, k: number) => savedCopy(mesh, 100 + k),
    'Each face split in four': quartered,
  })) {
    const changes = (await distancesOf(meshes.map(change))).map((found, k) =>
      Math.abs(found / expected[k] - 1),
    );
    row(name, ...[median(changes), max(changes)].map((value) => percent(value ?? NaN, 2)));
  }
}
