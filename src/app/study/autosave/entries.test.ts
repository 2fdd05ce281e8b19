import { expect, it } from 'vitest';
import { decodeMeshLandmarks, encodeMeshLandmarks } from '../../../study/mesh-landmarks.ts';
import { outdated } from './entries.ts';

it('lets go of twins and of the oldest unedited work, and of nothing else', () => {
  const entries = Array.from({ length: 40 }, (_, k) => ({
    id: `${k}`,
    savedAt: k,
    edited: k % 2 === 0,
    fingerprint: k === 30 ? '39' : `${k}`,
  }));
  expect(outdated(entries, entries[39]).map(({ savedAt }) => savedAt)).toEqual([
    30, 15, 13, 11, 9, 7, 5, 3, 1,
  ]);
});

it('gives a mesh’s checked positions back only beside the partner that they lie on', () => {
  const point = { label: 'cusp', position: [1, 2, 3], description: 'Fixed' };
  const landmarks = { points: [{ ...point, checked: [4, 5, 6] }], format: 'csv', space: null };
  const stored = encodeMeshLandmarks(landmarks, 'b.ply');
  expect(decodeMeshLandmarks(stored, 'c.ply').points).toEqual([point]);
  expect(decodeMeshLandmarks(stored, 'b.ply')).toEqual(landmarks);
  expect(decodeMeshLandmarks(undefined, 'b.ply')).toBeNull();
});
