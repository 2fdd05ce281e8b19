import { expect, it, vi } from 'vitest';
import { indices } from '../../numeric/arrays.ts';
import { stripWidth, tiles, wholeRun } from '../pairs/schedule.ts';
import { surfaceCache } from './surface-cache.ts';

vi.mock('./records.ts', () => ({ decodeSurface: (record) => record }));

it.each([5000, 30_000, 90_000])(
  'holds few of 100 surfaces of %i vertices, and still reads far fewer than it compares',
  async (vertices) => {
    let reads = 0;
    const surface = surfaceCache({ readSurface: async () => (reads++, { areas: { length: vertices } }) });
    const width = stripWidth(vertices);
    for (const { specimen, partners } of tiles(100, wholeRun, width))
      for (const i of [specimen, ...partners]) await surface(String(i));
    expect(reads).toBeLessThan(4950 / width + 200);

    for (const i of indices(100)) await surface(String(i));
    let held = 0;
    for (const before = reads; held < 100; held++) {
      await surface(String(99 - held));
      if (reads > before) break;
    }
    expect(held * vertices).toBeLessThanOrEqual(280_000);
  },
);
