import { afterEach, expect, it, vi } from 'vitest';
import { pairCount } from '../../shape/distance-matrix.ts';
import { PairMeter } from '../../collection/pairs/pair-meter.ts';
import { progressBar } from '../terminal.ts';
import { reporter } from './report.ts';

afterEach(() => vi.restoreAllMocks());

/** The notes of the first half minute of a run, each with the second at which it came. */
function notesOf(specimens, { pairsASecond, reused = 0, isAll = true }) {
  let now = 0;
  const notes = [];
  vi.spyOn(process.stderr, 'write').mockImplementation((text) => {
    if (text.startsWith('note:')) notes.push([now, text]);
    return true;
  });
  const { events } = reporter(progressBar(), isAll ? { specimens } : null);
  const meter = new PairMeter(() => now, events.onProgress);
  meter.expect(pairCount(specimens));
  meter.count({ reused });
  while (++now <= 30) meter.count({ computed: pairsASecond });
  return notes;
}

it('gives the estimate of a long run of all pairs once it has settled, and names the flag', () => {
  // 499,500 pairs, less the 500 that are done, at 50 a second.
  expect(notesOf(1000, { pairsASecond: 50 })).toEqual([
    [
      10,
      expect.stringMatching(/499,000 pairs will take about 2\.8 h more\. With --pairs nearest, about 16,000/),
    ],
  ]);
});

it('says nothing of a short run, of a nearly finished one, or of one without all pairs', () => {
  expect(notesOf(100, { pairsASecond: 50 })).toEqual([]);
  expect(notesOf(1000, { pairsASecond: 50, reused: 495_000 })).toEqual([]);
  expect(notesOf(1000, { pairsASecond: 50, isAll: false })).toEqual([]);
});
