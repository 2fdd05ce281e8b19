import { expose } from 'comlink';
import type { LabelColumn, Labelling } from '../../collection/intake/labelling.ts';
import type { ShapeComponent } from '../../collection/result.ts';
import type { Difference } from '../../collection/statistics/difference.ts';
import { componentsWithoutSize, contrast, type Contrast } from '../../collection/statistics/effects.ts';
import { findingsOf, type Finding } from '../../collection/statistics/findings.ts';
import { displacementsOf, type Shapes } from '../../collection/statistics/shapes.ts';
import type { SizeTest } from '../../collection/statistics/size-tests.ts';
import { heatMapPly } from '../../exports/collection/difference-files.ts';

/** What every question is asked of. */
export interface Subject {
  shapes: Shapes;
  labelling: Labelling;
}

export type AnyEffect = ReturnType<Finding['effect']>;

let subject: Subject;

/** `term` counts within `findingsOf`. */
const findingAt = (term: number): Finding => findingsOf(subject.shapes, subject.labelling)[term];

/** The statistics of the Collection view, off the page's own thread. */
const api = {
  /** The later questions are of this. It holds every specimen's mesh, and so is sent only once. */
  hold(next: Subject): void {
    subject = next;
  },

  effect: (term: number): AnyEffect => findingAt(term).effect(),

  sizes: (term: number): SizeTest[] => findingAt(term).sizes(),

  difference: (term: number, pair?: string[]): Difference | null => findingAt(term).difference(pair),

  contrast: (column: LabelColumn, pair: string[]): Contrast =>
    contrast(subject.shapes, subject.labelling, column, pair),

  heatMap: (difference: Difference, onlySignificant: boolean): Uint8Array =>
    heatMapPly(subject.shapes, difference, onlySignificant),

  withoutSize(): { members: number[]; components: ShapeComponent[] } {
    const { members, components } = componentsWithoutSize(subject.shapes, subject.labelling);
    const displacements = displacementsOf(
      subject.shapes.shape,
      components.map(({ direction }) => direction),
    );
    return { members, components: components.map((own, k) => ({ ...own, displacement: displacements[k] })) };
  },
};

export type GroupsApi = typeof api;

expose(api);
