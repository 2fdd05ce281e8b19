import fc from 'fast-check';
import { expect, it } from 'vitest';
import { bytesOf } from '../../test/support/formats.ts';
import { readMesh } from './read-mesh.ts';
import { writeObj, writeOff, writePly, writeStl } from './write-mesh.ts';

const coordinate = fc.double({ min: -1e30, max: 1e30, noNaN: true }).map((value) => value + 0);
const meshes = fc.integer({ min: 3, max: 15 }).chain((count) =>
  fc.record({
    positions: fc
      .array(coordinate, { minLength: 3 * count, maxLength: 3 * count })
      .map((all) => Float64Array.from(all)),
    faces: fc
      .array(fc.tuple(...Array(3).fill(fc.nat(count - 1))), { minLength: 1 })
      .map((all) => Uint32Array.from(all.flat())),
  }),
);
const triangle = { positions: Float64Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0.5), faces: Uint32Array.of(0, 1, 2) };
const readBack = (content) => readMesh(bytesOf(content), 'file');

it.each(
  Object.entries({
    OFF: writeOff,
    OBJ: (mesh) => writeObj(mesh, { uvs: mesh.positions }),
    PLY: (mesh) => writePly(mesh, { colours: mesh.positions.map(() => 10) }),
    'text PLY': (mesh) => writePly(mesh, { ascii: true }),
  }),
)('%s reads back exactly', async (_, write) => {
  const readsBack = async (mesh) => {
    expect((await readBack(write(mesh))).mesh).toEqual({ ...mesh });
  };
  await fc.assert(fc.asyncProperty(meshes, readsBack), { seed: 1 });
});

it('STL reads back as the corners of each face, in floats', async () => {
  const readsBack = async (mesh) => {
    const corners = [...mesh.faces].flatMap((k) => [...mesh.positions.subarray(3 * k, 3 * k + 3)]);
    expect([...(await readBack(writeStl(mesh))).mesh.positions]).toEqual(corners.map(Math.fround));
  };
  await fc.assert(fc.asyncProperty(meshes, readsBack), { seed: 1 });
});

it.each([writePly, writeObj, writeStl])('%o records the coordinate system', async (write) => {
  expect((await readBack(write(triangle, { space: 'RAS' }))).space).toBe('RAS');
});

it('writes the text PLY that geomorph reads: floats, single blanks, colours in columns 4 to 6', () => {
  const text = new TextDecoder().decode(
    writePly(triangle, { ascii: true, colours: [255, 0, 0, 0, 255, 0, 0, 0, 9] }),
  );
  expect(text).toContain('property float x\nproperty float y\nproperty float z\nproperty uchar red\n');
  expect(text.split('end_header\n')[1]).toBe('0 0 0 255 0 0\n1 0 0 0 255 0\n0 1 0.5 0 0 9\n3 0 1 2\n');
});
