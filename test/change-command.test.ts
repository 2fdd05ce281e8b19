import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { compare, prepare, readMesh } from '../src/index.ts';
import { conformatch, exampleFolder } from './support/command.ts';

const run = (folder, line) => conformatch(folder, 'compare', ...line.split(' '), '--samples', '20');

it('gives the change in the JSON, the table, the meshes and the library alike', async () => {
  const folder = exampleFolder();
  const read = (name) => readFileSync(join(folder, name));
  const { scale, change, pose } = JSON.parse(run(folder, 'before.ply after.ply --json --out out').stdout);
  expect(scale).toBe(1);
  expect(Math.hypot(...pose[0].slice(0, 3))).toBeCloseTo(1, 9);
  expect(change.lost.depth).toBeCloseTo(0.9, 1);
  expect(`${read('out/change.csv')}`).toContain(
    `${change.lost.area},${change.lost.volume},${change.lost.depth},0,0,0`,
  );

  const [a, b] = await Promise.all(['before.ply', 'after.ply'].map((name) => readMesh(read(name))));
  const result = await compare(await prepare(a, { samples: 20 }), await prepare(b, { samples: 20 }));
  expect(result.change).toEqual(change);
  const distances = [...result.signedDistances('a')];
  const [, ...lines] = `${read('out/a-signed-distance.csv')}`.trim().split('\n');
  expect(lines.map((line) => Number(line.split(',')[1]) + 0)).toEqual(distances.map((value) => value + 0));
  // Three doubles and three bytes come before each vertex's distance.
  const ply = read('out/a-change.ply');
  const body = ply.indexOf('end_header\n') + 11;
  expect(distances.map((_, vertex) => ply.readFloatLE(body + 31 * vertex + 27))).toEqual(distances);

  expect(run(folder, 'before.ply after.ply --size ignore').stdout).toMatch(/Scale +A was scaled by 0\.9/);
});

it('fits on a reference, and names one that is not on A', () => {
  const folder = exampleFolder();
  expect(run(folder, 'before.ply after.ply --reference unchanged.ply').stdout).toMatch(
    /good.*on the reference[^]*Lost +volume [\d.]+, area [\d.]+, greatest depth 0\.(89|9)[^]*Gained +nothing/,
  );
  expect(run(folder, 'after.ply before.ply --reference unchanged.ply')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('unchanged.ply: The reference does not lie on A'),
  });
  expect(run(folder, 'before.ply after.ply --reference unchanged.ply --size ignore').status).toBe(2);
});
