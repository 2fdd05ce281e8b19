import { expect, it } from 'vitest';
import { inMemory, writeZip } from '../../formats/zip.ts';
import { takeIn } from './intake.ts';

const mesh = 'OFF\n3 1 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n';
const points = 'label,x,y,z\nL1,0,0,0\nL2,1,0,0\nL3,0,1,0\n';
const zip = (files) => writeZip(Object.entries(files).map(([name, content]) => ({ name, content })));
const given = (files) =>
  Object.entries(files).map(([path, content]) => {
    const bytes = Buffer.from(content);
    return { path, ...inMemory(bytes), read: async () => bytes };
  });
const paths = (files) => files.map(({ path }) => path);

it('finds specimens beside and below each other, in folders and nested zips', async () => {
  const { meshes, landmarks, tables, notes } = await takeIn(
    given({
      'd.off': mesh,
      'more/c.off': mesh,
      'more/c.csv': points,
      'taxa.csv': 'name,genus\na,Lemur\nb,Lemur\n',
      'download.zip': await zip({ 'b.off': mesh, 'Media 1.zip': await zip({ 'a.off': mesh }) }),
      '.cache/e.off': mesh,
    }),
  );
  expect(paths(meshes)).toEqual([
    'download.zip/Media 1.zip/a.off',
    'download.zip/b.off',
    'more/c.off',
    'd.off',
  ]);
  for (const { read } of meshes) expect(String(Buffer.from(await read()))).toBe(mesh);
  expect([paths(landmarks), paths(tables)]).toEqual([['more/c.csv'], ['taxa.csv']]);
  expect(notes).toEqual([expect.stringMatching(/used too.*more\/c\.off/)]);
});

it('takes neither backups nor earlier results for specimens', async () => {
  const exported = { 'specimens.csv': '', 'checks.csv': '', 'settings.json': '', 'mean.ply': mesh };
  const { meshes, landmarks, notes } = await takeIn(
    given({
      'a.off': mesh,
      'old/A.ply': mesh,
      'backup.zip': await zip({ 'a.off': mesh }),
      'export.zip': await zip(exported),
      'study/conformatch-files.json': '{}',
      'study/aligned/meshes/b.ply': mesh,
      'study/landmarks/a.csv': points,
      'pair/result.json': '{}',
      'pair/pose.txt': '',
      'pair/a-aligned.ply': mesh,
    }),
  );
  expect([paths(meshes), landmarks]).toEqual([['a.off'], []]);
  expect(notes).toEqual([expect.stringMatching(/same name: backup\.zip\/a\.off, old\/A\.ply/)]);
});

it('names both folders when two hold one name', async () => {
  await expect(takeIn(given({ 'left/a.off': mesh, 'right/a.off': mesh }))).rejects.toThrow(
    'left/a.off and right/a.off both name the specimen "a".',
  );
});

it('goes on past a damaged zip, and says what to do with a segmentation', async () => {
  const { meshes, notes } = await takeIn(
    given({
      'a.off': mesh,
      'b.zip': (await zip({ 'b.off': mesh })).slice(0, 40),
      'c.seg.nrrd': 'NRRD0004\ntype: unsigned char\nSegment0_ID:=bone\n\n\0\0\0\0',
    }),
  );
  expect(paths(meshes)).toEqual(['a.off']);
  expect(notes.join()).toMatch(/b\.zip: The file is cut off.*Slicer segmentation.*Export to files/);
});
