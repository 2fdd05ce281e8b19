import { describe, expect, it, vi } from 'vitest';
import { bytesOf, refusal } from '../../test/support/formats.ts';
import { readLandmarks } from './read-landmarks.ts';
import { fileKind } from './sniff.ts';

const read = (content) => readLandmarks(bytesOf(content), 'folder/tooth 1.mrk.json');
const landmarksOf = (content) => read(content).specimens[0].landmarks;
const positionsOf = (content) => landmarksOf(content).map(({ position }) => position);

describe('tables', () => {
  const clean = 'label,x,y,z\ncusp é,1.5,-2.25,3\nL2,,,\nL3,1004.5,5.125,0.006\n';
  const semicolons = clean.replaceAll(',', ';');
  const headless = clean.slice(12);
  const expected = [
    { label: 'cusp é', position: [1.5, -2.25, 3] },
    { label: 'L2', position: null },
    { label: 'L3', position: [1004.5, 5.125, 0.006] },
  ];

  it.each(
    Object.entries({
      clean,
      'semicolons and decimal commas': semicolons.replaceAll('.', ','),
      'the same without headings': semicolons.slice(12).replaceAll('.', ','),
      'quoted decimal commas': clean.replace(/(-?\d+)\.(\d+)/g, '"$1,$2"'),
      'grouped thousands': semicolons.replaceAll('.', ',').replace('1004', '1.004'),
      'tabs in UTF-16': Buffer.from(`\ufeff${clean.replaceAll(',', '\t')}`, 'utf16le'),
      'Windows-1252 with CR': Buffer.from(clean.replaceAll('\n', '\r'), 'latin1'),
      'a sep line': `sep=;\n${semicolons}`,
      'a title and blank rows': `Molar 1, left,,\n,,,\n${clean.replaceAll('\n', '\n\n')},,,\n`,
      'a comment, units and a note': `# by hand,,,\n${clean.replace('\n', '\n,mm,mm,mm\n')},,,\nSource: a drawer,,,\n`,
      'other headings': `Landmark name,X (mm),Y (mm),Z (mm)\n${headless}`,
      'another order':
        'pos_z;note;Punkt;coordY;x\n3;;cusp é;-2.25;1.5\nNA;worn;L2;NA;NA\n0.006;;L3;5.125;1004.5',
      'no headings': headless,
      'padding before quotes': clean.replace(/[^,\n]+/g, ' "$&"'),
      'R’s write.table': '"x" "y" "z"\n"cusp é" 1.5 -2.25 3\n"L2" NA NA NA\n"L3"   1004.5 5.125 6e-3\n',
      'Slicer’s table': 'label,l,p,s,defined\ncusp é,1.5,−2.25,3,1\nL2,0,0,0,0\nL3,1004.5,5.125,0.006,1\n',
    }),
  )('%s', (_, content) => {
    expect(read(content).specimens).toEqual([{ name: 'tooth 1', landmarks: expected }]);
    expect(fileKind(bytesOf(content))).toBe('landmarks');
  });

  it('numbers bare points, and keeps a missing first one', () => {
    expect(landmarksOf('NA NA NA\n1,5 2 3\n')).toEqual([
      { label: '1', position: null },
      { label: '2', position: [1.5, 2, 3] },
    ]);
    expect(positionsOf('L1,,,\nL2,1,2,3\n')).toEqual([null, [1, 2, 3]]);
  });

  it('does not take the landmarks g and v for OBJ', () => {
    expect(landmarksOf('g\t1\t2\t3\nv\t4\t5\t6\n').map(({ label }) => label)).toEqual(['g', 'v']);
  });

  it.each([
    ['a row for each landmark', 'id,landmark,x,y,z\na,1,1,2,3\na,2,4,5,6\nb,1,7,8,9\nb,2,,,\n'],
    ['a row for each specimen', 'id,x1,y1,z1,x2,y2,z2\na,1,2,3,4,5,6\nb,7,8,9,NA,NA,NA\n'],
  ])('reads many specimens with %s', (_, content) => {
    expect(read(content).specimens).toEqual([
      {
        name: 'a',
        landmarks: [
          { label: '1', position: [1, 2, 3] },
          { label: '2', position: [4, 5, 6] },
        ],
      },
      {
        name: 'b',
        landmarks: [
          { label: '1', position: [7, 8, 9] },
          { label: '2', position: null },
        ],
      },
    ]);
  });

  it.each([
    [Buffer.from('label,x,y,z\n\x8aimon,1,2,3\n', 'latin1'), /windows-1252.*"Šimon/],
    ['a,b,c\n1,2,3\n', /Line 1 does not name x, y and z/],
    ['x,y,z\n1,2,3\n,,\n4,5,6\n', /Line 3 has no coordinates/],
  ])('says what it guessed (%#)', (content, warning) =>
    expect(read(content).warnings.join()).toMatch(warning),
  );
});

describe('TPS', () => {
  it('scales each specimen, with its curves, and prefers a picture’s name to a number', () => {
    const file = read(
      'LM3=1\n1 2 3\nCURVES=1\nPOINTS=1\n9 9 9\nIMAGE=C:\\a\\skull.jpg\nID=0\nSCALE=0,5\nlm3=1\n1 2 3\nID=b\nSCALE=2\n',
    );
    expect(
      file.specimens.map(({ name, landmarks }) => [name, ...landmarks.map(({ position }) => position)]),
    ).toEqual([
      ['skull', [0.5, 1, 1.5], [4.5, 4.5, 4.5]],
      ['b', [2, 4, 6]],
    ]);
  });

  it('takes an empty SCALE for none, and says so', () => {
    const { specimens, warnings } = read('LM3=1\n1 2 3\nID=a\nSCALE=\n');
    expect(specimens[0].landmarks[0].position).toEqual([1, 2, 3]);
    expect(warnings).toEqual([expect.stringMatching(/SCALE in line 4 is empty/)]);
  });

  it('takes −1 for missing only where nothing else is negative', () => {
    expect(positionsOf('LM=2\n-1 -1\n4 5\n')).toEqual([null, [4, 5, 0]]);
    expect(positionsOf('LM=2\n-1 -1\n-4 5\n')[0]).toEqual([-1, -1, 0]);
  });
});

describe('Slicer', () => {
  it('reads the fcsv of Slicer 3', () => {
    const file = read('# Fiducial List file a.fcsv\n# columns = label,x,y,z,sel,vis\ntip,1,2,3,1,1\n');
    expect([file.space, file.specimens[0].landmarks]).toEqual([
      'RAS',
      [{ label: 'tip', position: [1, 2, 3] }],
    ]);
  });

  it('takes a point that was skipped or never placed for missing', () => {
    const rows = [0, 2, 3].map((status) => `id,1,2,3,0,0,0,1,1,1,0,a,,,${status},0\n`).join('');
    expect(positionsOf(`# CoordinateSystem = 1\n${rows}`)).toEqual([null, [1, 2, 3], null]);
    const controlPoints = [
      { position: '', positionStatus: 'undefined' },
      { position: [1, 2, 3] },
      { position: [0, 0, 0], positionStatus: 'missing' },
    ];
    expect(positionsOf(JSON.stringify({ markups: [{ controlPoints }] }))).toEqual([null, [1, 2, 3], null]);
  });

  it('brings several point lists into the first one’s coordinate system', () => {
    const list = (coordinateSystem) => ({
      type: 'Fiducial',
      coordinateSystem,
      controlPoints: [{ position: [1, 2, 3] }],
    });
    expect(positionsOf(JSON.stringify({ markups: [list('RAS'), list('LPS')] }))).toEqual([
      [1, 2, 3],
      [-1, -2, 3],
    ]);
  });
});

it.each([
  ['label,x,y,z\na,1,5,2,5,3,5\n', /decimal comma/, 2],
  ['label;x;y;z\na;1.5;2;3\nb;1,234;2;3\n', /"1,234" and "1.5" in line 2/, 3],
  ['label,x,y,z\n"a\nb",1,2,3\nc,1,NaN,3\n', /"NaN" is not a number/, 4],
  ['label,x,y,z\na,1,2,3\nb,1,2', /ends before its last coordinate/, 3],
  ['label,x,y,z\na,1,2,3\n"b,1,2,3\n', /quotation mark/, 3],
  ['label,x,y,z\na,1,2,3\nMean,1,2,3\n', /summary/, 3],
  ['label,x,y,z,X\na,1,2,3,4\n', /Two columns/, 1],
  ['1.5,2,3,4\n5.5,6,7,8\n', /which are x, y and z/, 1],
  ['1,1.5,2\n2,2.5,3\n3,3.5,4\n4,4.5,5\n', /which are x, y and z/, 1],
  [`x,y,z\n${'1.2500,2.5000,3.1250\n'.repeat(3)}1.2500,2.5000,3.1`, /cut off/, 5],
  ['LM3=2\n1 2 3\nID=a\nLM3=1\n1 2 3\nID=b\n', /counts 2 landmarks/, 1],
  ['LM3=1\n1 2 3\nID=a\nLM3=1\n1 2 3\n', /cut off.*ID/, 4],
  ['LM3=1\n1 2\n', /should be 3 coordinates/, 2],
  ['Version 1.0\n2\nS0 1 2 3\n', /cut off/, 3],
  ['Version 1.0\n2\nS0 1 2 3\n7 1 2\n', /fewer than three/, 4],
  [
    "[individuals]\n2\n[landmarks]\n2\n[dimensions]\n3\n[rawpoints]\n'a\n1 2 3\n'b\n1 2 3\n",
    /not have 2 landmarks/,
    10,
  ],
  ['<PickedPoints>\n<point x="1" y="2"/>\n</PickedPoints>', /no z/, 2],
  ['<PickedPoints>\n<point x="1" y="2" z="3"/>\n', /cut off/, 2],
  ['{"markups": [\n{"controlPoints": [', /cut off/, 2],
  [
    '{"markups": [{"controlPoints": [{"position": [1, 2]}]}]}',
    /markups\[0\].controlPoints\[0\].position/,
    undefined,
  ],
  ['# CoordinateSystem = IJK\nid,1,2,3\n', /neither RAS nor LPS/, undefined],
  ['OFF\n3 1 0\n', /a mesh \(OFF\)/, undefined],
  ['label,x,y,z\n', /no landmarks/, undefined],
])('refuses %j', async (content, cause, line) => {
  const error = await refusal(readLandmarks, content);
  expect(error.message).toMatch(cause);
  expect(error.place.line).toBe(line);
});

it('refuses too many lines before it parses them', async () => {
  expect((await refusal(readLandmarks, '1 2 3\n'.repeat(4_000_001))).message).toMatch(/limit is 4,000,000/);
});

it('names the line of a JSON fault in Firefox’s wording too', () => {
  vi.spyOn(JSON, 'parse').mockImplementationOnce(() => {
    throw new SyntaxError('JSON.parse: unexpected character at line 3 column 2 of the JSON data');
  });
  expect(() => read('{\n"markups":\n[?,\n1]\n}\n')).toThrow(/line 3: The JSON is not valid/);
});
