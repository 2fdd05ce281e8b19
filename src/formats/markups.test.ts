import { describe, expect, it } from 'vitest';
import { bytesOf } from '../../test/support/formats.ts';
import { slidersOf, surfaceSlidersOf } from './markups.ts';
import { readLandmarks } from './read-landmarks.ts';
import { writeLandmarks } from './write-landmarks.ts';

const markup = (type, descriptions, more = {}) => ({
  type,
  coordinateSystem: 'RAS',
  coordinateUnits: 'um',
  ...more,
  controlPoints: descriptions.map((description, k) => ({
    id: `${k + 1}`,
    label: `${type}-${k + 1}`,
    description,
    ...(description === 'lost'
      ? { position: '', positionStatus: 'missing' }
      : { position: [k, 2, 3], positionStatus: 'defined' }),
  })),
});
const markups = [
  markup('Fiducial', ['Fixed', 'Semi', 'lost']),
  markup('Curve', ['', '', 'Semi', ''], { name: 'crest' }),
  markup('ClosedCurve', ['Fixed', '', '']),
];
const read = (text) => readLandmarks(bytesOf(text), 'file');
const { specimens } = read(JSON.stringify({ markups }));
const [{ landmarks }] = specimens;

describe('what came in goes out', () => {
  it('in Slicer’s markups: descriptions, units, names, curves and missing points', () => {
    expect(JSON.parse(writeLandmarks('mrk.json', specimens, 'RAS')).markups).toEqual(markups);
  });

  it('in fcsv: descriptions', () => {
    const back = read(writeLandmarks('fcsv', specimens, 'RAS')).specimens[0].landmarks;
    expect(back.map(({ description }) => description)).toEqual(
      landmarks.map(({ description }) => description),
    );
  });

  it('in TPS: curves and outlines', () => {
    const text =
      'LM3=1\n1 2 3\nCURVES=2\nPOINTS=1\n4 5 6\nPOINTS=2\n7 8 9\nNA NA NA\nOUTLINES=1\nPOINTS=1\n0 1 2\nID=a\n';
    expect(writeLandmarks('tps', read(text).specimens, 'LPS')).toBe(text);
  });

  it('but TPS keeps the order of points before their curves', () => {
    const text = writeLandmarks('tps', [{ name: 'a', landmarks: landmarks.toReversed() }], 'LPS');
    expect(text).toMatch(/^LM3=10\n2 2 3\n/);
  });
});

it('names a markup that cannot be carried', () => {
  const file = read(JSON.stringify({ markups: [markup('ROI', ['']), markups[0]] }));
  expect(file.specimens[0].landmarks).toHaveLength(3);
  expect(file.warnings).toEqual([expect.stringContaining('"ROI" was left out')]);
});

it('slides all points of curves but open ends and fixed ones, and other semilandmarks on the surface', () => {
  expect(slidersOf(landmarks).map(String)).toEqual(['4,5,6', '5,6,7', '8,9,10', '9,10,8']);
  expect(surfaceSlidersOf(landmarks)).toEqual([2]);
});
