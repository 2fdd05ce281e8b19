import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readMesh } from '../src/formats/read-mesh.ts';
import { writeOff, writePly } from '../src/formats/write-mesh.ts';
import { faceCount, surfaceArea, vertexCount } from '../src/mesh/mesh.ts';
import { column } from '../src/numeric/arrays.ts';
import { conformatch, exampleFolder, shell } from './support/command.ts';
import { closedSurface, exampleMolars, together } from './support/example-files.ts';
import { hollowBall } from './support/extra-surface.ts';
import { ringMesh } from './support/shapes.ts';

function json(folder, line) {
  const run = shell(folder, `conformatch ${line} --json`);
  expect(run).toMatchObject({ status: 0, stderr: '' });
  return JSON.parse(run.stdout);
}

describe('inspect', () => {
  it('counts what the file holds, and lists the repairs', () => {
    const folder = exampleFolder();
    const dome = ringMesh(12, (x, y) => [x, y, 1 - x * x - y * y]);
    const holed = { ...dome, faces: dome.faces.subarray(3) };
    writeFileSync(join(folder, 'holed.off'), writeOff(holed));
    expect(json(folder, 'inspect holed.off')).toMatchObject({
      read: { vertices: vertexCount(holed), triangles: faceCount(holed) },
      usable: true,
      repairs: ['filled 1 hole'],
      problem: null,
    });
    expect(conformatch(folder, 'inspect', 'holed.off').stdout).toMatch(/Disk +yes\nRepairs +filled 1 hole/);
  });

  it('succeeds on a mesh that is no disk', () => {
    expect(json(exampleFolder(), 'inspect tooth.stl')).toMatchObject({
      usable: false,
      comparable: true,
      shape: 'closed',
      problem: expect.stringMatching(/closed/),
    });
  });

  it.each(['a.csv', 'a.mrk.json', '<(cat a.csv)'])('reads the landmarks of %s', (name) => {
    const { landmarks } = exampleMolars().a;
    expect(json(exampleFolder(), `inspect ${name}`)).toMatchObject({ points: 16, missing: 0, landmarks });
  });
});

describe('cut', () => {
  const heights = async (folder, name) => {
    const z = column((await readMesh(readFileSync(join(folder, name)), name)).mesh.positions, 3, 2);
    return [Math.min(...z), Math.max(...z)];
  };

  it.each([
    ['--plane z=-1', 'part.ply', [-1, 4]],
    ['--plane Z=-1 --keep below', 'part.OBJ', [-4, -1]],
    ['--plane -0,0,-2,3', 'part.off', [-4, -1.5]],
    ['--plane 0,0,1,0', 'part.stl', [0, 4]],
  ])('%s keeps that side, as %s', async (flags, name, [low, high]) => {
    const folder = exampleFolder();
    expect(json(folder, `cut tooth.stl ${flags} --out ${name}`)).toMatchObject({ usable: true });
    expect(await heights(folder, name)).toEqual([expect.closeTo(low, 4), expect.closeTo(high, 4)]);
  });

  it('suggests a plane, and prints flags that repeat the cut', () => {
    const folder = exampleFolder();
    const { stdout } = conformatch(folder, 'cut', 'tooth.stl', '--out', 'first.ply');
    expect(stdout).toMatch(/Disk +yes/);
    expect(
      shell(
        folder,
        `conformatch cut tooth.stl ${/--plane.*/.exec(stdout)} --out again.ply && cmp first.ply again.ply`,
      ).status,
    ).toBe(0);
  });

  it.each([
    [[], /Disk +no.*closed/],
    [['--json'], /"usable": false/],
  ])('warns when the result is no disk, with flags %j', (flags, result) => {
    expect(
      conformatch(exampleFolder(), 'cut', 'tooth.stl', '--plane', 'z=-9', '--out', 'all.ply', ...flags),
    ).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(result),
      stderr: expect.stringMatching(/^warning: all.ply: .*no disk.*--plane/),
    });
  });

  it.each([
    ['z=39.95', /less than 1% of the surface/],
    ['z=-30', /pocket.*compare the surface uncut/],
  ])('warns of a disk that is of no use, at %s', (plane, warning) => {
    const folder = exampleFolder();
    const { positions, faces } = closedSurface();
    const long = { faces, positions: positions.map((value, k) => (k % 3 === 2 ? 10 * value : value)) };
    writeFileSync(join(folder, 'long.ply'), writePly(long));
    const run = conformatch(folder, 'cut', 'long.ply', '--plane', plane, '--out', 'cap.ply', '--json');
    expect(run).toMatchObject({ status: 0, stderr: expect.stringMatching(warning) });
    expect(JSON.parse(run.stdout)).toMatchObject({
      usable: true,
      warnings: [expect.stringMatching(warning)],
    });
  });

  it('picks a piece by its size', async () => {
    const folder = exampleFolder();
    const dome = (size, lift) => ringMesh(10, (x, y) => [size * x, size * y, lift + 1 - x * x - y * y]);
    writeFileSync(join(folder, 'two.ply'), writePly(together(dome(2, 10), dome(3, 0))));
    expect(json(folder, 'cut two.ply --piece 2 --out one.ply')).toMatchObject({ usable: true, plane: null });
    expect((await heights(folder, 'one.ply'))[1]).toBe(11);
    expect(conformatch(folder, 'cut', 'two.ply', '--piece', '3', '--out', 'one.ply').stderr).toMatch(
      /no piece 3: it has 2/,
    );
  });

  it('keeps the outside alone, with no plane', async () => {
    const folder = exampleFolder();
    writeFileSync(join(folder, 'hollow.ply'), writePly(hollowBall()));
    expect(json(folder, 'cut hollow.ply --outside --out shell.ply')).toMatchObject({ plane: null });
    const { mesh } = await readMesh(readFileSync(join(folder, 'shell.ply')), 'shell.ply');
    expect(surfaceArea(mesh) / (4 * Math.PI)).toBeCloseTo(1, 1);
  });

  it('writes nothing when nothing is kept, and never over its input', () => {
    const folder = exampleFolder();
    const missed = conformatch(folder, 'cut', 'tooth.stl', '--plane', 'z=9', '--out', 'none.ply');
    expect(missed).toMatchObject({ status: 1, stderr: expect.stringMatching(/between -4\.0+ and 4\.0+/) });
    expect(existsSync(join(folder, 'none.ply'))).toBe(false);
    const same = conformatch(folder, 'cut', 'tooth.stl', '--out', 'absent/../tooth.stl');
    expect(same).toMatchObject({ status: 1, stderr: expect.stringMatching(/overwrite the input/) });
  });
});
