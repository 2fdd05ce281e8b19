import { expect, it } from 'vitest';
import { layOutKey } from './key.ts';

it('keeps a long title, its colour scale and a long entry within a narrow figure', () => {
  const name = 'AMNH_M_100635_Microcebus_griseorufus_lower_second_molar_left_smoothed';
  const pen = { measureText: (text) => ({ width: 6 * text.length }) };
  const colourKey = { title: `Distance of ${name} from B`, low: '−0.1', high: '+0.1', ramp: () => 'red' };
  const { items } = layOutKey(
    pen,
    [{ colourKey, key: [{ meaning: `Given on ${name}`, colours: ['red'] }] }],
    300,
  );
  expect(items.length).toBeGreaterThan(3);
  for (const { x, width } of items) expect(x + width).toBeLessThanOrEqual(300);
});
