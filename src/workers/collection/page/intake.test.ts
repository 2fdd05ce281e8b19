import { expect, it } from 'vitest';
import { writeZip } from '../../../formats/zip.ts';
import { resolveOptions } from '../../../collection/options.ts';
import { add } from '../../../study/addition.ts';
import { emptyStudy } from '../../../study/study.ts';
import { intake } from './intake.ts';

const none = emptyStudy('collection', resolveOptions());
const takeIn = async (study, files) => add(study, await intake.read(study, await intake.sort(files)));
const triangle = (height = 1) => `OFF\n3 1 0\n0 0 0\n1 0 0\n0 ${height} 0\n3 0 1 2\n`;
const points = (x = 0) => `label,x,y,z\nL1,${x},0,0\nL2,1,0,0\nL3,0,1,0\n`;
const arrivals = (files) =>
  Object.entries(files).map(([path, content]) => ({
    path,
    file: new File([content], path.split('/').at(-1)),
  }));
const namesOf = (files) => files.map(({ scan, file = scan.file }) => file.name);

it('tells a folder’s files apart, and prefers a table of groups to one of measurements', async () => {
  const { study, notes } = await takeIn(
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
  expect(namesOf(study.specimens)).toEqual(['a.off', 'b.off']);
  expect(namesOf(study.landmarkFiles)).toEqual(['a.csv']);
  expect(study.labels.file.name).toBe('taxa.csv');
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

it('takes a held file again in silence, and lets one that differs take its place', async () => {
  const files = { 'a.off': triangle(), 'b.off': triangle(3), 'a.csv': points() };
  const { study: held } = await takeIn(none, arrivals(files));
  const again = await takeIn(held, arrivals(files));
  expect([again.study === held, again.notes]).toEqual([true, []]);
  const { study } = await takeIn(held, arrivals({ 'B.off': triangle(2), 'a.csv': points(0.5) }));
  expect(namesOf(study.specimens)).toEqual(['B.off', 'a.off']);
  expect(await Promise.all(study.landmarkFiles.map(({ file }) => file.text()))).toEqual([points(0.5)]);
});

it('keeps good labels from a table that names no specimen', async () => {
  const { study } = await takeIn(
    none,
    arrivals({ 'a.off': triangle(), 'taxa.csv': 'name,genus\na,Lemur\n' }),
  );
  await expect(takeIn(study, arrivals({ 'other.csv': 'name,genus\nx,Loris\ny,Loris\n' }))).rejects.toThrow(
    'the labels of taxa.csv stay',
  );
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
