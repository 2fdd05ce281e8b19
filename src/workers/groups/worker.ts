import { expose } from 'comlink';
import type { LabelColumn, Labelling } from '../../collection/intake/labelling.ts';
import type { ShapeComponent } from '../../collection/result.ts';
import {
  bentMeans,
  differenceOf,
  displacementsOf,
  type Difference,
} from '../../collection/statistics/difference.ts';
import {
  componentsWithoutSize,
  contrast,
  type Contrast,
  type GroupEffect,
  type Trend,
} from '../../collection/statistics/effects.ts';
import { findingsOf } from '../../collection/statistics/findings.ts';
import type { Shapes } from '../../collection/statistics/sample.ts';
import { heatMapPly } from '../../exports/collection/statistics-files.ts';

/** What every question is asked of. */
export interface Subject {
  shapes: Shapes;
  labelling: Labelling;
}

/** The statistics of the Collection view, off the page's own thread. */
const api = {
  /** `term` counts within `findingsOf`. */
  effect: ({ shapes, labelling }: Subject, term: number): GroupEffect | Trend =>
    findingsOf(shapes, labelling)[term].effect(),

  contrast: ({ shapes, labelling }: Subject, column: LabelColumn, pair: string[]): Contrast =>
    contrast(shapes, labelling, column, pair),

  difference({ shapes }: Subject, offsets: Float64Array[]): Difference {
    const [from, to] = bentMeans(shapes.shape, offsets);
    return differenceOf(shapes, from, to);
  },

  heatMap: ({ shapes }: Subject, difference: Difference): Uint8Array => heatMapPly(shapes, difference),

  withoutSize({ shapes, labelling }: Subject): { members: number[]; components: ShapeComponent[] } {
    const { members, components } = componentsWithoutSize(shapes, labelling);
    const displacements = displacementsOf(
      shapes.shape,
      components.map(({ direction }) => direction),
    );
    return { members, components: components.map((own, k) => ({ ...own, displacement: displacements[k] })) };
  },
};

export type GroupsApi = typeof api;

expose(api);
