import { groups, mean } from 'd3-array';
import type { Unit } from './sample.ts';
import { comparable, testShape, type ShapeTest } from './shape-test.ts';
import type { Size } from './sizes.ts';

/** Whether one size goes with a label or a measure. */
export interface SizeTest {
  name: string;
  test: ShapeTest;
  /** Each group's mean, in order of label. A measure has none. */
  means: [label: string, mean: number][];
}

/** The test of shape, on one number for each unit. It is then an ordinary ANOVA or regression, with a p by shuffling. */
export function testSize(units: Unit<string | number>[], { name, values }: Size): SizeTest {
  const usual = mean(values) ?? 1;
  const measured = units.flatMap((unit) => {
    const own = mean(unit.members, (i) => values[i]);
    return own === undefined ? [] : { ...unit, shape: Float64Array.of(own / usual) };
  });
  const means = groups(comparable(measured), ({ value }) => value).flatMap(
    ([label, own]): SizeTest['means'] =>
      typeof label === 'string' ? [[label, usual * (mean(own, ({ shape }) => shape[0]) ?? NaN)]] : [],
  );
  return { name, test: testShape(measured), means: means.sort(([a], [b]) => (a < b ? -1 : 1)) };
}
