import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import { dataPath, hasData } from '../../test/support/data.ts';
import { refusal } from '../../test/support/formats.ts';
import { faceCount, vertexCount } from '../mesh/mesh.ts';
import { readLabels } from './labels.ts';
import { landmarksForMesh } from './landmark-space.ts';
import { putOnSurface } from './on-surface.ts';
import { readLandmarks } from './read-landmarks.ts';
import { readMesh } from './read-mesh.ts';
import { fileKind } from './sniff.ts';

const load = (...path) => readFileSync(dataPath(...path));
const rows = hasData
  ? Papa.parse(String(load('files', 'manifest.csv')), { header: true, skipEmptyLines: true }).data
  : [];
const named = (list) => list.map((row) => [row.file, row]);

describe.skipIf(!hasData)('real files', () => {
  it.each(named(rows.filter((row) => !row.points)))('%s', async (file, row) => {
    const bytes = load('files', file);
    const { mesh, format, space } = await readMesh(bytes, 'no extension');
    expect(fileKind(bytes)).toBe('mesh');
    expect([vertexCount(mesh), faceCount(mesh)]).toEqual([
      Number(row.vertices || 3 * row.triangles),
      Number(row.triangles),
    ]);
    if (/\bRAS\b/.test(row.notes)) expect(space).toBe('RAS');
    if (format === 'OBJ' || bytes.length < 2000) return;
    for (const share of [0.3, 0.6, 0.95])
      await refusal(readMesh, bytes.subarray(0, share * bytes.length), file);
  });

  it.each(named(rows.filter((row) => row.points)))('%s', (file, row) => {
    const bytes = load('files', file);
    const { specimens, dimensions, space, warnings } = readLandmarks(bytes, 'no extension');
    const { landmarks } = specimens[0];
    expect(fileKind(bytes)).toBe('landmarks');
    expect(warnings).toEqual([]);
    expect(specimens).toHaveLength(Number(/(\d+) specimens/.exec(row.notes)?.[1] ?? 1));
    expect(landmarks).toHaveLength(Number(row.points));
    expect(space).toBe(/\b(RAS|LPS)\b/.exec(row.notes)?.[1] ?? null);
    if (row.notes.includes('active="0"')) expect(landmarks[0].position).toBeNull();
    else expect(landmarks[0].position.slice(0, dimensions)).toEqual(row.first_point.split(' ').map(Number));
  });

  it('finds the field SPACE of a Slicer VTP', async () => {
    expect((await readMesh(load('files', 'formats/slicer-cube.vtp'), 'cube')).space).toBe('RAS');
  });

  it('puts the gorilla’s RAS and LPS landmarks in the same places on its skull', async () => {
    const skull = await readMesh(load('files', 'scans/slicermorph-Gor_template_low_res.vtk'), 'skull');
    const [fromRas, fromLps] = ['fcsv', 'json'].map((extension) => {
      const file = readLandmarks(
        load('files', `landmarks/slicermorph-Gorilla_template_LM1.${extension}`),
        extension,
      );
      return landmarksForMesh(file, extension, { name: 'skull', space: skull.space });
    });
    expect(fromLps).toEqual(fromRas);
    expect(putOnSurface(fromLps, skull.mesh).warnings).toEqual([]);
  });

  it('reads the molars’ taxa', async () => {
    const { columns, rows, warnings } = await readLabels(load('molars', 'taxa.csv'), 'taxa.csv');
    expect([columns, rows.length, warnings]).toEqual([['order', 'family', 'genus'], 116, []]);
  });
});
