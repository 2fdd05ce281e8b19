import { beforeAll, describe, expect, it } from 'vitest';
import { movedCopy } from '../../../test/support/shapes.ts';
import { compareDisks } from '../../pair/compare.ts';
import { prepareDisk } from '../../pair/prepare.ts';
import { syntheticMolar } from '../../examples/molars.ts';
import { readLandmarks } from '../../formats/read-landmarks.ts';
import { readMesh } from '../../formats/read-mesh.ts';
import { faceCount, faceNormal, surfaceArea, vertexCount } from '../../mesh/mesh.ts';
import { applyMatrix4 } from '../../numeric/rigid.ts';
import { add, distance, dot, normalize, vec3At } from '../../numeric/vec3.ts';
import { pairFiles } from './files.ts';

const mean = (values) => values.reduce((total, value) => total + value, 0) / values.length;
const vertices = (mesh) => Array.from({ length: vertexCount(mesh) }, (_, k) => vec3At(mesh.positions, k));

function meanNormal(mesh) {
  let total = [0, 0, 0];
  for (let face = 0; face < faceCount(mesh); face++) total = add(total, faceNormal(mesh, face));
  return normalize(total);
}

// B is a mirrored, enlarged and renumbered copy of A, so the truth is known.
describe.each([
  ['an ordinary mesh', 4000],
  ['a mesh that is decimated', 32_000],
])('the files of %s', (_, faces) => {
  const molar = syntheticMolar(0, { faces });
  const { mesh: copy, move } = movedCopy(molar.mesh, 1, { factor: 25, mirrored: true });
  const size = Math.sqrt(surfaceArea(copy));
  let files;
  const bytes = (name) => Buffer.from(files.find((file) => file.name === name).make());
  const lines = (name) => bytes(name).toString().trimEnd().split('\n');
  const rows = (name) =>
    lines(name)
      .slice(1)
      .map((line) => line.split(',').map(Number));

  beforeAll(async () => {
    const points = [...molar.landmarks, { label: 'worn away', position: null }];
    const landmarks = { points, format: 'mrk.json', space: 'RAS' };
    const a = {
      fileName: 'a.ply',
      mesh: molar.mesh,
      space: 'LPS',
      surface: await prepareDisk(molar.mesh),
      landmarks,
    };
    const b = { fileName: 'b.ply', mesh: copy, space: 'LPS', surface: await prepareDisk(copy) };
    files = pairFiles({ a, b, comparison: await compareDisks(a.surface, b.surface) });
  });

  it("map every vertex, in its file's order, both ways", () => {
    const [there, back] = [rows('map-a-to-b.csv'), rows('map-b-to-a.csv')];
    expect([there.length, back.length]).toEqual([vertexCount(molar.mesh), vertexCount(copy)]);
    expect(mean(vertices(molar.mesh).map((v, k) => distance(move(v), there[k].slice(1, 4))))).toBeLessThan(
      0.01 * size,
    );
    expect(mean(vertices(copy).map((v, k) => distance(v, move(back[k].slice(1, 4)))))).toBeLessThan(
      0.01 * size,
    );
  });

  it('lay A over B, facing the same way, with the residuals of that pose', async () => {
    const pose = lines('pose.txt').flatMap((line) => line.split(' ').map(Number));
    const { mesh } = await readMesh(bytes('a-aligned.ply'), 'a-aligned.ply');
    const [posed, map] = [vertices(mesh), rows('map-a-to-b.csv')];
    expect(posed).toEqual(vertices(molar.mesh).map((v) => applyMatrix4(pose, v)));
    expect(mean(vertices(molar.mesh).map((v, k) => distance(move(v), posed[k])))).toBeLessThan(0.01 * size);
    expect(dot(meanNormal(mesh), meanNormal(copy))).toBeGreaterThan(0.99);
    expect(map.map((row) => row[4])).toEqual(map.map((row, k) => distance(posed[k], row.slice(1, 4))));
  });

  it('give partners the same colour', () => {
    const colours = (name) => {
      const ply = bytes(name);
      const body = ply.subarray(ply.indexOf('end_header\n') + 'end_header\n'.length);
      return (vertex) => [...body.subarray(27 * vertex + 24, 27 * vertex + 27)];
    };
    const [onA, onB] = [colours('a-coloured.ply'), colours('b-coloured.ply')];
    const indexInB = new Map(vertices(copy).map((v, k) => [String(v), k]));
    expect(
      mean(vertices(molar.mesh).map((v, k) => distance(onA(k), onB(indexInB.get(String(move(v))))))),
    ).toBeLessThan(4);
    expect(mean(vertices(molar.mesh).map((_, k) => distance(onA(k), onA(0))))).toBeGreaterThan(40);
  });

  it("keep the file's mesh, with the disk as its texture coordinates", async () => {
    expect((await readMesh(bytes('b-disk.obj'), 'b-disk.obj')).mesh).toEqual(copy);
    const uvs = lines('b-disk.obj')
      .filter((line) => line.startsWith('vt '))
      .map((line) => line.split(' '));
    expect(uvs).toHaveLength(vertexCount(copy));
    expect(Math.max(...uvs.map(([, u, v]) => Math.hypot(u - 0.5, v - 0.5)))).toBeCloseTo(0.5, 6);
  });

  it('hold each match in the cost matrix, at its samples', () => {
    const [costs, samples] = [rows('costs.csv'), rows('samples.csv')];
    const sampleAt = (start, position) =>
      samples.findIndex((row) => distance(row.slice(start), position) === 0);
    const matches = rows('correspondences.csv');
    expect(matches).toHaveLength(300);
    for (const match of matches) {
      expect(costs[sampleAt(1, match)][1 + sampleAt(4, match.slice(3))]).toBeCloseTo(match[7], 6);
    }
  });

  it('carry landmarks in the space that they came in, and keep a missing one missing', () => {
    const { space, specimens } = readLandmarks(bytes('landmarks-on-b.mrk.json'), 'b.mrk.json');
    const { landmarks } = specimens[0];
    expect(space).toBe('RAS');
    expect(landmarks.at(-1)).toEqual({ label: 'worn away', position: null });
    molar.landmarks.forEach(({ label, position }, k) => {
      const [x, y, z] = move(position);
      expect(landmarks[k].label).toBe(label);
      expect(distance(landmarks[k].position, [-x, -y, z])).toBeLessThan(0.02 * size);
    });
  });
});
