import { readdirSync, readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import {
  expectDisk,
  quartered,
  storageFaults,
  surfaceFaults,
  transformed,
  withBase,
} from '../../test/support/damage.ts';
import { dataPath, hasData, molarPath } from '../../test/support/data.ts';
import { align } from '../pair/align.ts';
import { denseMap } from '../pair/dense-map.ts';
import { Original } from '../align/map/original.ts';
import { prepareDisk } from '../pair/prepare.ts';
import { defaultSettings } from '../pair/settings.ts';
import { readMesh } from '../formats/read-mesh.ts';
import { lazy } from '../numeric/memo.ts';
import { seededRandom } from '../numeric/random.ts';
import { add, distance, vec3At } from '../numeric/vec3.ts';
import { cutByPlane } from './cut.ts';
import { surfaceArea, vertexCount, type Mesh } from './mesh.ts';
import { diagnose, repairToDisk } from './repair.ts';
import { suggestPlane } from './suggest-plane.ts';
import { patchesOf } from '../disk/chart.ts';

const load = async (path: string) => (await readMesh(readFileSync(path), path)).mesh;

describe.skipIf(!hasData)('the shapes of real files', () => {
  const manifest = hasData ? readFileSync(dataPath('files', 'manifest.csv'), 'utf8') : '';
  const rows = Papa.parse<Record<string, string>>(manifest, { header: true, skipEmptyLines: true }).data;
  // Its two faces are joined like a disk, but its four vertices lie on one line.
  const line = 'formats/lox-unusual_order_bbe.ply';

  test.each(rows.filter((row) => !row.points).map((row) => [row.file, row.shape]))(
    '%s: %s',
    async (file, shape) => {
      const mesh = await load(dataPath('files', file));
      const diagnosis = diagnose(mesh);
      if (file === line) return expect(diagnosis.problem).toMatch(/no area/);
      // The manifest's "other" includes pieces that touch at a vertex or along an edge.
      if (shape === 'other') return expect(['other', 'pieces']).toContain(diagnosis.shape);
      if (shape !== 'disk' && shape !== 'repairable') return expect(diagnosis.shape).toBe(shape);
      if (shape === 'repairable') expect(diagnosis.repairs).not.toEqual([]);
      const surface = await prepareDisk(mesh);
      expectDisk(surface.mesh);
      for (const field of [surface.disk, surface.density, patchesOf(surface, 300), surface.features]) {
        expect(field.every(Number.isFinite)).toBe(true);
      }
    },
  );

  test('all 116 molars are disks that face outward, and only four need mending', async () => {
    const names = readdirSync(dataPath('molars', 'meshes')).map((file) => file.replace('.off', ''));
    const mended: Record<string, string> = {};
    for (const name of names) {
      const { mesh, repairs, nearlyFlat } = await repairToDisk(await load(molarPath(name)), {
        minVertices: 900,
      });
      expect(nearlyFlat).toBe(false);
      if (repairs.length === 0) continue;
      mended[name] = repairs[0].description;
      expectDisk(mesh);
    }
    expect(names).toHaveLength(116);
    expect(mended).toEqual({
      j08: 'mended 3 slivers',
      j12: 'removed 1 fin',
      s09: 'removed 1 fin',
      s17: 'removed 1 fin',
    });
  });

  test.each(['a10', 'j12', 'u14'])('the plane suggested for %s with a base keeps its crown', async (name) => {
    const crown = (await repairToDisk(await load(molarPath(name)), { minVertices: 0 })).mesh;
    const tooth = withBase(crown);
    const kept = cutByPlane(tooth, await suggestPlane(tooth));
    expect(diagnose(kept).shape).toBe('disk');
    expect(surfaceArea(kept) / surfaceArea(crown)).toBeGreaterThan(0.6);
  });
});

describe.skipIf(!hasData)('a damaged molar maps onto its clean self within 0.01', () => {
  const molar = lazy(async () => {
    const mesh = await load(molarPath('a10'));
    return { mesh, surface: await prepareDisk(mesh) };
  });
  const faults = { ...surfaceFaults, ...storageFaults };
  const all = (mesh: Mesh, random: () => number) =>
    Object.values(faults).reduce((worn, fault) => fault(worn, random), mesh);

  test.each<[string, typeof all, number?]>([
    ...Object.entries(faults),
    ['all of those', all],
    ['far from the origin', (mesh) => transformed(mesh, 1, 1e7), 1e7],
    ['16 times as many faces', (mesh) => quartered(quartered(mesh))],
  ])('%s', async (_, damage, shift = 0) => {
    const { mesh, surface: clean } = await molar();
    const file = damage(mesh, seededRandom(7));
    const damaged = await prepareDisk(file);
    const alignment = align(damaged, clean, defaultSettings);
    const { forward } = denseMap(damaged, clean, alignment);
    const [from, to] = [new Original(damaged, file), new Original(clean, mesh)];
    let error = 0;
    for (let vertex = 0; vertex < vertexCount(mesh); vertex++) {
      const truth = vec3At(mesh.positions, vertex);
      error += distance(to.position(forward(from.locate(add(truth, [shift, shift, shift])))), truth);
    }
    expect(alignment.mirrored).toBe(false);
    expect(error / vertexCount(mesh) / clean.scale).toBeLessThan(0.01);
  });
});
