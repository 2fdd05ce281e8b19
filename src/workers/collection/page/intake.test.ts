import { expect, it } from 'vitest';
import { writeZip } from '../../../formats/zip.ts';
import { takeIn } from './intake.ts';

const none = { meshes: [], landmarks: [], labels: null };
const triangle = (height = 1) => `OFF\n3 1 0\n0 0 0\n1 0 0\n0 ${height} 0\n3 0 1 2\n`;
const points = (x = 0) => `label,x,y,z\nL1,${x},0,0\nL2,1,0,0\nL3,0,1,0\n`;
const arrivals = (files) =>
  Object.entries(files).map(([path, content]) => ({
    path,
    file: new File([content], path.split('/').at(-1)),
  }));
const namesOf = (files) => files.map(({ name }) => name);

it('tells a folder’s files apart, and prefers a table of groups to one of measurements', async () => {
  const { sources, notes } = await takeIn(
    none,
    arrivals({
      'study/scans/b.off': triangle(),
      'study/scans/a.off': triangle(2),
      'study/points/a.csv': points(),
      'study/a-weights.csv': 'name,weight\na,1.5\nb,2.5\n',
      'study/others.csv': 'name,genus\nc,Lemur\nd,Lemur\n',
      'study/taxa.csv': 'name,genus\na,Lemur\nb,Lemur\n',
      'study/backup.zip': await writeZip([{ name: 'a.off', content: triangle() }]),
      'study/.cache/a.off': triangle(),
    }),
  );
  expect(namesOf(sources.meshes)).toEqual(['a.off', 'b.off']);
  expect(namesOf(sources.landmarks)).toEqual(['a.csv']);
  expect(sources.labels.name).toBe('taxa.csv');
  expect(notes).toEqual([
    expect.stringMatching(/^Skipped.*: study\/backup\.zip\/a\.off\.$/),
    'The labels come from taxa.csv. Not used: a-weights.csv, others.csv.',
  ]);
});

it('names both folders when two hold one name', async () => {
  await expect(
    takeIn(none, arrivals({ 'left/a.off': triangle(), 'right/a.off': triangle() })),
  ).rejects.toThrow('left/a.off and right/a.off both name the specimen "a".');
});

it('takes a held file again in silence, and reports one that differs', async () => {
  const held = await takeIn(none, arrivals({ 'a.off': triangle(), 'b.off': triangle(), 'a.csv': points() }));
  const { sources, displaced, notes } = await takeIn(
    held.sources,
    arrivals({ 'a.off': triangle(), 'B.off': triangle(2), 'a.csv': points(5) }),
  );
  expect(namesOf(sources.meshes)).toEqual(['B.off', 'a.off']);
  expect(namesOf(displaced)).toEqual(['b.off']);
  expect(await Promise.all(sources.landmarks.map((file) => file.text()))).toEqual([points(5)]);
  expect(notes).toEqual(['New landmarks replace those of a.csv.']);
});

it.each([
  [{}, 'No surface, landmark file or table of labels was found.'],
  [{ 'notes.txt': 'Monday' }, /was found. Skipped.*notes\.txt/],
  [
    { 'scans.zip': (await writeZip([{ name: 'a.off', content: triangle() }])).slice(0, 40) },
    'scans.zip: The file is cut off',
  ],
  [
    { 'taxa.csv': 'name,genus\na,Lemur\na,Loris\n' },
    /^taxa\.csv, line 3: .* Keep one row for each specimen\.$/,
  ],
])('refuses what is of no use (%#)', async (files, message) => {
  await expect(takeIn(none, arrivals(files))).rejects.toThrow(message);
});
