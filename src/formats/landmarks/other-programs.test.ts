import { describe, expect, it } from 'vitest';
import { bytesOf, refusal } from '../../../test/support/formats.ts';
import { readLandmarks } from '../read-landmarks.ts';
import { fileKind } from '../sniff.ts';
import { writeLandmarks } from '../write-landmarks.ts';

const read = (text) => readLandmarks(bytesOf(text), 'file');
const positions = (text) =>
  read(text).specimens.map(({ name, landmarks }) => [name, ...landmarks.map(({ position }) => position)]);
const labels = (text) => read(text).specimens[0].landmarks.map(({ label }) => label);
const amira = (sets) =>
  `# AmiraMesh 3D ASCII 2.0\ndefine Markers 2\nParameters {\n ContentType "LandmarkSet",\n NumSets 2\n}\nMarkers { float[3] Coordinates } @1\nMarkers { float[3] Coordinates2 } @2\n# Data\n${sets}`;
const checkpoint = (points) =>
  `Version 5\nStratovan Checkpoint (TM)\n\n[Landmarks]\nNumberOfPoints: 2\nUnits: um\n${points}\n[SinglePoints]\n`;

it.each([
  [
    'NTS with a list of labels',
    '" two\n1 2L 6 1 -999 DIM=3\na b\n1 2 3 4 5 6\n7 8 9 -999 -999 -999\n',
    'a',
    'b',
  ],
  [
    'NTS with labels in its rows',
    '1 2b 6L 0 dim=3\nx y z x y z\na 1 2 3\n4 5 6\nb 7 8 9 NA NA NA\n',
    'a',
    'b',
  ],
  [
    'DTA',
    "'export\n1 2L 6 1 9999 Dim=3\n\nleft a\nb\n\n1 2 3\n4 5 6\n\n7 8 9\n9999 9999 9999\n",
    'left a',
    'b',
  ],
  [
    'MorphoJ',
    `Id\tSex\tCentroid Size\t${[1, 2, 3, 4, 5, 6].map((k) => `RawCoord${k}`).join('\t')}\n1\tm\t2.5\t1\t2\t3\t4\t5\t6\n2\tf\t2.5\t7\t8\t9\t9999\t9999\t9999\n`,
    '1',
    '2',
  ],
  ['R’s write.csv', '"","V1","V2","V3","V4","V5","V6"\n"a",1,2,3,4,5,6\n"b",7,8,9,NA,NA,NA\n', 'a', 'b'],
  ['shuffled columns', 'V6,V5,V4,V3,V2,V1,id\n6,5,4,3,2,1,a\nNA,NA,NA,9,8,7,b\n', 'a', 'b'],
  ['R’s names in V1', 'V1,V2,V3,V4,V5,V6,V7\na,1,2,3,4,5,6\nb,7,8,9,NA,NA,NA\n', 'a', 'b'],
  [
    'geomorph’s two.d.array',
    '"1.X" "1.Y" "1.Z" "2.X" "2.Y" "2.Z"\n"a" 1 2 3 4 5 6\n"b" 7 8 9 NA NA NA\n',
    'a',
    'b',
  ],
  ['Amira', amira('@1\n1 2 3\n4 5 6\n\n@2\n7 8 9\nnan nan nan\n'), 'file 1', 'file 2'],
])('reads two specimens of %s', (_, text, first, second) => {
  expect(positions(text)).toEqual([[first, [1, 2, 3], [4, 5, 6]], [second, [7, 8, 9], null]]); // prettier-ignore
  expect(fileKind(bytesOf(text))).toBe('landmarks');
});

it('reads the NTS of one specimen, and takes no table for one', () => {
  expect(positions('1 2 3 0\n1 2 3\n4 5 6\n')).toEqual([['file', [1, 2, 3], [4, 5, 6]]]); // prettier-ignore
  expect(positions('1 2 3 0\n2 4 5 6\n')).toEqual([['file', [2, 3, 0], [4, 5, 6]]]); // prettier-ignore
});

it('reads Checkpoint’s names, unit and missing points', () => {
  const text = checkpoint('0: 0 N 0x48 1.5 2 3 0 0 1 "eye tip" 0 1\n1: 0 M 0x8 4 5 6 0 0 1 "worn" 0 2\n');
  expect(read(text).specimens[0].landmarks).toEqual([
    { label: 'eye tip', position: [1.5, 2, 3], units: 'um' },
    { label: 'worn', position: null, units: 'um' },
  ]);
});

describe('a row for each specimen', () => {
  const table = (stems, heading) =>
    `id,${stems.flatMap((stem) => [...'xyz'].map((axis) => heading(stem, axis)))}\na,${stems.map(() => '1.5,2,3')}\n`;
  const stems = ['n', 'in', 'm', 'M1', 'm1', 'left orbit', 'cusp (a)'];

  it.each([(s, a) => `${s}.${a}`, (s, a) => `${a}_${s}`, (s, a) => `${s} ${a.toUpperCase()} (mm)`])(
    'keeps every label as it is written (%#)',
    (heading) => expect(labels(table(stems, heading))).toEqual(stems),
  );

  it('finds a point whose axis is not set apart', () => {
    expect(labels(table(['nasion', 'P4'], (stem, axis) => stem + axis))).toEqual(['nasion', 'P4']);
  });

  it('needs no headings from four landmarks on, and says what it took', () => {
    const { specimens, warnings } = read(`a${',1.5,2,3'.repeat(4)}\n`);
    expect([specimens[0].landmarks.length, warnings]).toEqual([
      4,
      [expect.stringContaining('4 landmarks in turn')],
    ]);
  });

  it('says which points it passes over for a plain x, y, z', () => {
    expect(read('x,y,z,tip.x,tip.y,tip.z\n1,2,3,4,5,6\n').warnings.join()).toContain('"tip" were not read');
  });
});

it('takes three measurements of specimens for labels, and three unnamed columns for landmarks', () => {
  const kindUnder = (headings) => fileKind(bytesOf(`${headings}\na,1.5,2,3\nb,2.5,3,4\n`));
  expect(['name,mass,length,width', 'name,V1,V2,V3', 'landmark,right,up,deep'].map(kindUnder)).toEqual([
    'table',
    'landmarks',
    'landmarks',
  ]);
});

it('heads a table r,a,s if its points are in RAS and their mesh is not', () => {
  const text = writeLandmarks(
    'csv',
    [{ name: 'a', landmarks: [{ label: 'p', position: [1, 2, 3] }] }],
    'RAS',
    'LPS',
  );
  expect([text, read(text).space]).toEqual(['label,r,a,s\np,1,2,3\n', 'RAS']);
});

it.each([
  ['1 2L 6 0 DIM=3\na\nb\n1 2 3 4 5 6\n7 8 9\n', /cut off/],
  ['1 1 6 0 DIM=3\n1 2 3 4 5 6 7\n', /7 values, not the 6/],
  [amira('@1\n1 2 3\n4 5 6\n@2\n7 8 9\n'), /cut off/],
  [amira('@1\n').replace('ASCII', 'BINARY-LITTLE-ENDIAN'), /binary Amira.*ASCII/],
  [checkpoint('0: 1 2 3\n'), /Export the landmarks from Checkpoint as .pts/],
  ['id,a.x,a.y,a.z,b.x,b.z\ns,1,2,3,4,5\n', /"b" has no column for y/],
  ['id,V1,V2,V3,V4,V5,V6\na,1,2,3,4,5,6\nTotal,1,2,3,4,5,6\n', /summary/],
  ['a,1.5,2,3,4,5,6\nb,1.5,2,3,4,5,6\n', /x1, y1, z1/],
])('refuses %j', async (text, cause) => expect((await refusal(readLandmarks, text)).message).toMatch(cause));

it('reads Scalismo’s JSON', () => {
  const text = JSON.stringify([
    { id: 'tip', coordinates: [1.5, 2, -3], uncertainty: { stddevs: [1, 1, 1] } },
  ]);
  expect(fileKind(bytesOf(text))).toBe('landmarks');
  expect(readLandmarks(bytesOf(text), 'a.json').specimens[0].landmarks).toEqual([
    { label: 'tip', position: [1.5, 2, -3] },
  ]);
});

it.each(['axis', 'pos', 'value'])('reads a landmark named %s in a wide table', (name) => {
  const headings = ['na', name].flatMap((label) => [...'xyz'].map((axis) => `${label}_${axis}`));
  const [{ landmarks }] = readLandmarks(bytesOf(`specimen,${headings}\ns1,1,2,3,4,5,6\n`), 'file').specimens;
  expect(landmarks).toEqual([
    { label: 'na', position: [1, 2, 3] },
    { label: name, position: [4, 5, 6] },
  ]);
});

it('gives Slicer no unit that did not come from Slicer', () => {
  const landmarks = [{ label: 'a', position: [1, 2, 3], units: 'nm' }];
  expect(writeLandmarks('mrk.json', [{ name: '', landmarks }], 'LPS')).not.toContain('coordinateUnits');
});
