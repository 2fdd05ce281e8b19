import type { LabelColumn, Labelling } from '../collection/intake/labelling.ts';
import { sideAgreement, statedSides } from '../collection/statistics/stated-sides.ts';
import type { CollectionResult } from '../collection/result.ts';
import { byColumn, findingsOf, type Finding } from '../collection/statistics/findings.ts';
import type { Shapes } from '../collection/statistics/shapes.ts';
import type { ByName, Collection, ShapeTest } from './types.ts';

/** `placeOf` finds a specimen by its name, or throws. */
export function statisticsOf(
  result: CollectionResult,
  placeOf: (name: string) => number,
): Pick<Collection, 'test' | 'asymmetry'> {
  const shapesOf = (): Shapes => {
    if (!result.shape) throw new RangeError('A test needs pseudolandmarks, and this collection has none.');
    return { ...result, shape: result.shape };
  };
  const leftOut = new Set(result.leftOut.map(({ name }) => name));
  const columnOf = (name: string, given: ByName<string | number>): LabelColumn => {
    const values: LabelColumn['values'] = result.specimens.map(() => null);
    for (const [specimen, value] of Object.entries(given)) {
      const isKnown = typeof value === 'number' ? Number.isFinite(value) : !!value;
      if (isKnown && !leftOut.has(specimen)) values[placeOf(specimen)] = String(value);
    }
    return { name, values, classifications: [] };
  };
  const labellingOf = (
    individuals: ByName<string | number> | undefined,
    columns: LabelColumn[],
  ): Labelling => ({
    columns: individuals ? [columnOf('individual', individuals), ...columns] : columns,
    warnings: [],
  });

  return {
    test(values, { individuals } = {}) {
      const kinds = new Set(
        Object.values(values).flatMap((value) => (value === null || value === undefined ? [] : typeof value)),
      );
      if (kinds.size !== 1 || !(kinds.has('string') || kinds.has('number')))
        throw new TypeError(
          'test takes a value for each name: all strings for groups, or all numbers for a measure.',
        );
      const column = columnOf('value', values);
      const measures = kinds.has('number')
        ? column.values.map((value) => (value === null ? null : Number(value)))
        : null;
      return plainTest(byColumn(shapesOf(), labellingOf(individuals, [column]), column, measures));
    },
    asymmetry({ individuals, sides } = {}) {
      const column = sides && columnOf('side', sides);
      if (column && !statedSides(column.values))
        throw new RangeError('sides must be "left" or "right", and have both.');
      if (column && result.settings.mirror === 'auto')
        column.sides = sideAgreement(column.values, result.mirrored) ?? undefined;
      const findings = findingsOf(shapesOf(), labellingOf(individuals, column ? [column] : []));
      const finding = findings.find((own) => own.kind === 'asymmetry');
      if (!finding) return null;
      const own = finding
        .effect()
        .individuals.map(({ name, total, fluctuating, gap }) => ({ name, total, fluctuating, gap }));
      return { ...plainTest(finding), individuals: own };
    },
  };
}

function plainTest(finding: Finding): ShapeTest {
  const { test, notes, caution } = finding.effect();
  const { anova, significance, paired, refusal } = test;
  const map = finding.map();
  return {
    paired,
    rSquared: anova?.rSquared ?? null,
    f: anova?.f ?? null,
    z: significance?.z ?? null,
    p: significance?.p ?? null,
    vertices: map && { difference: map.outwards, p: map.p },
    notes: [refusal ?? [], caution ?? [], notes].flat(),
  };
}
