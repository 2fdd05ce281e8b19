import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bytesOf, expectComplete, mutated } from '../../test/support/formats.ts';
import { seededRandom } from '../numeric/random.ts';
import { landmarkFormats } from './landmark-file.ts';
import { readLandmarks } from './read-landmarks.ts';
import { fileKind } from './sniff.ts';
import { writeLandmarks } from './write-landmarks.ts';

const texts = fc
  .string({ unit: fc.constantFrom(...'ab1 ,;|"\'=+-@#<>&\\.é歯'), minLength: 1 })
  .map((text) => text.trim() || 'x');
const coordinate = fc.double({ min: -9000, max: 9000, noNaN: true }).map((value) => value + 0);
const landmark = fc.record({
  label: texts,
  position: fc.option(fc.tuple(coordinate, coordinate, coordinate)),
});
const specimenLists = (maxLength, least) =>
  fc.integer({ min: least, max: 6 }).chain((count) => {
    const specimen = fc.record({
      name: texts,
      landmarks: fc.array(landmark, { minLength: count, maxLength: count }),
    });
    return fc.uniqueArray(specimen, { minLength: 1, maxLength, selector: ({ name }) => name });
  });

const sample = {
  name: 'tooth',
  landmarks: [
    { label: 'cusp #1', position: [1.5, -2, 1e-7] },
    { label: 'worn', position: null },
  ],
};

describe.each(Object.entries(landmarkFormats))('%s', (format, { manySpecimens }) => {
  it('reads back with its labels, names, order and missing landmarks', () => {
    const unlabelled = ['tps', 'morphologika', 'nts', 'morphoj'].includes(format);
    // These have no quoting, and a row of three numbers is one of many landmarks.
    const separators = { nts: /[\s"']/g, morphoj: /[,;"]/g }[format];
    const readsBack = (specimens) => {
      const file = readLandmarks(bytesOf(writeLandmarks(format, specimens, 'RAS')), 'file');
      expect([file.format, file.space]).toEqual([
        format,
        ['fcsv', 'mrk.json'].includes(format) ? 'RAS' : null,
      ]);
      expect(file.specimens).toEqual(
        specimens.map(({ name, landmarks }) => ({
          name: unlabelled || specimens.length > 1 ? name.replace(separators ?? /^$/, '_') : 'file',
          landmarks: landmarks.map(({ label, position }, k) => ({
            label: unlabelled ? `${k + 1}` : label,
            position,
          })),
        })),
      );
    };
    fc.assert(fc.property(specimenLists(manySpecimens ? 3 : 1, separators ? 2 : 1), readsBack), {
      seed: 1,
      numRuns: 300,
    });
  });

  it('gives finite landmarks or an InputError when mutated or cut', () => {
    const bytes = bytesOf(
      writeLandmarks(format, manySpecimens ? [sample, { ...sample, name: 'b' }] : [sample], 'LPS'),
    );
    const random = seededRandom(1);
    for (let trial = 0; trial < 500 + bytes.length; trial++) {
      const broken = trial < bytes.length ? bytes.subarray(0, trial) : mutated(bytes, random);
      fileKind(broken);
      let specimens = [];
      try {
        ({ specimens } = readLandmarks(broken, 'file'));
      } catch (error) {
        expectComplete(error, 'file');
      }
      const values = specimens.flatMap(({ landmarks }) =>
        landmarks.flatMap(({ position }) => position ?? []),
      );
      expect(values.every(Number.isFinite)).toBe(true);
    }
  });
});

describe('what other programs’ readers rely on', () => {
  const written = (format) => writeLandmarks(format, [sample], 'LPS');

  it.each([
    ['csv', 'label,x,y,z\ncusp #1,1.5,-2,1e-7\nworn,,,\n'],
    ['tps', 'LM3=2\n1.5 -2 1e-7\nNA NA NA\nID=tooth\n'],
    ['nts', '1 1L 6 1 9999 DIM=3\ntooth\n\n1.5 -2 1e-7\n9999 9999 9999\n'],
    ['pts', 'Version 1.0\n2\n"cusp #1"  1.5  -2  1e-7\nworn  9999  9999  9999\n'],
    [
      'morphologika',
      "[individuals]\n1\n[landmarks]\n2\n[dimensions]\n3\n[names]\ntooth\n[rawpoints]\n'tooth\n1.5 -2 1e-7\nNA NA NA\n",
    ],
  ])('%s', (format, text) => expect(written(format)).toBe(text));

  it('fcsv has a # in its three header lines only, and Slicer’s ids', () => {
    const lines = written('fcsv').trimEnd().split('\n');
    expect(lines.filter((line) => line.includes('#'))).toEqual([
      '# Markups fiducial file version = 4.11',
      '# CoordinateSystem = LPS',
      '# columns = id,x,y,z,ow,ox,oy,oz,vis,sel,lock,label,desc,associatedNodeID',
    ]);
    expect(lines[4]).toBe('vtkMRMLMarkupsFiducialNode_1,,,,0,0,0,1,1,1,0,worn,,,3,0');
  });

  it('mrk.json states its schema and each point’s status', () => {
    expect(JSON.parse(written('mrk.json'))).toMatchObject({
      '@schema': expect.stringContaining('markups-schema'),
      markups: [
        { type: 'Fiducial', controlPoints: [{ positionStatus: 'defined' }, { positionStatus: 'missing' }] },
      ],
    });
  });

  it('XML holds no character that it forbids', () => {
    const landmarks = [{ label: 'a\uffff\ufffe\ud800\x01𝔞', position: null }];
    expect(writeLandmarks('pp', [{ name: '', landmarks }], 'LPS')).toContain('name="a    𝔞"');
  });

  it('pp has a point on each line, with no small letter in a number', () => {
    expect(written('pp')).toContain(
      ' <point x="1.5" y="-2" z="1E-7" active="1" name="cusp #1"/>\n <point x="0" y="0" z="0" active="0" name="worn"/>\n',
    );
  });
});
