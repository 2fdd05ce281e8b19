import { expect, test, vi } from 'vitest';
import { FAILS_ABOVE, judge, pinsAt, realMolar, trulyMirrored } from '../../test/support/accuracy.ts';
import { hasData } from '../../test/support/data.ts';
import { searchPoses } from '../align/pose/pose-search.ts';

vi.mock('../align/pose/pose-search.ts', { spy: true });

test.skipIf(!hasData)('three pins mend two molars whose search finds only the wrong side', async () => {
  const [a, b] = [await realMolar('x02'), await realMolar('b20')];
  const mirrored = trulyMirrored(a, b);
  const actual = await vi.importActual('../align/pose/pose-search.ts');
  vi.mocked(searchPoses).mockImplementation((first, second) =>
    actual.searchPoses(first, second, [{ mirrored: !mirrored, turnedOver: false }]),
  );
  expect(judge(a, b, { partial: 'never' }).mirrored).toBe(!mirrored);

  const mended = judge(a, b, { partial: 'never' }, pinsAt(a, b, [0, 5, 10]));
  expect(mended.mirrored).toBe(mirrored);
  expect(Math.max(...mended.errors)).toBeLessThan(FAILS_ABOVE);
});
