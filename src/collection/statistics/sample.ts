import { groups } from 'd3-array';
import { someOf } from '../../mesh/wording.ts';
import type { CheckKind } from '../checks/check.ts';
import { indices } from '../../numeric/arrays.ts';
import type { LabelColumn, Labelling } from '../intake/labelling.ts';
import { meanOf } from '../../shape/statistics/linear-model.ts';
import { tangentShape, verticesOf, type Shapes } from './shapes.ts';

/** One observation: a specimen, or the mean of those of one individual that have the same value. */
export interface Unit<Value> {
  value: Value;
  /** Tangent coordinates. */
  shape: Float64Array;
  /** The atlas's vertices, laid on the mean mesh. They are many, so they are made when wanted. */
  vertices(): Float64Array;
  members: number[];
  /** The log of centroid size. */
  logSize: number;
  /** A number that only the units of one individual share. */
  individual: number;
}

export interface Sample<Value> {
  /** The specimens that count. */
  members: number[];
  units: Unit<Value>[];
  /** Whole sentences, on who is left out and why. */
  notes: string[];
}

const SET_ASIDE: Partial<Record<CheckKind, string>> = {
  duplicate: 'Left out as copies of others',
  units: 'Left out, since their units seem to differ',
  outlier: 'Left out, since they are like no other',
};

const INDIVIDUAL_HEADING =
  /^(individual|subject|person|patient|participant|donor|animal)[ _.-]?(id|no|number)?$/i;

/** The column that says which specimens are of one individual: the one that was chosen, or else one headed so. */
export function individualColumn(
  labelling: Pick<Labelling, 'columns' | 'individual'> | null,
): LabelColumn | null {
  if (!labelling || labelling.individual === null) return null;
  const { columns, individual } = labelling;
  return (
    columns.find(({ name }) => name === individual) ??
    columns.find(({ name }) => INDIVIDUAL_HEADING.test(name)) ??
    null
  );
}

/** The specimens that have a value and are counted. A copy that was set aside under another value discredits its twin's. */
export function membersOf({ specimens, checks }: Shapes, values: unknown[]): Omit<Sample<never>, 'units'> {
  const notes: string[] = [];
  let members = indices(specimens.length).filter((i) => values[i] !== null);
  const leaveOut = (why: string, fails: (i: number) => boolean): void => {
    const failed = new Set(members.filter(fails));
    if (failed.size > 0) notes.push(`${why}: ${someOf([...failed].map((i) => specimens[i].name))}.`);
    members = members.filter((i) => !failed.has(i));
  };
  const twins = new Map(checks.filter(({ kind }) => kind === 'duplicate').map((c) => [c.specimen, c.others]));
  const contradicts = (i: number, twin: number): boolean =>
    specimens[twin].setAside === 'duplicate' && values[twin] !== null && values[twin] !== values[i];
  leaveOut('Left out as fragments', (i) => specimens[i].fragment !== null);
  for (const kind of new Set(specimens.flatMap(({ setAside }) => setAside ?? [])))
    leaveOut(SET_ASIDE[kind] ?? `Left out by the check "${kind}"`, (i) => specimens[i].setAside === kind);
  leaveOut(
    'Left out as copies whose labels differ',
    (i) => !!twins.get(i)?.some((twin) => contradicts(i, twin)),
  );
  return { members, notes };
}

/** The same specimens as observations. */
export function sampleOf<Value>(
  shapes: Shapes,
  values: (Value | null)[],
  individuals: LabelColumn | null,
): Sample<Value> {
  const { shape } = shapes;
  const { members, notes } = membersOf(shapes, values);
  // A specimen whose individual is not given is one by itself.
  const units = groups(members, (i) => individuals?.values[i] ?? i).flatMap(([, own], individual) =>
    groups(own, (i) => values[i] as Value).map(([value, alike]) => ({
      value,
      shape: meanOf(alike.map((i) => tangentShape(shapes, i))),
      vertices: () => meanOf(alike.map((i) => verticesOf(shapes, i))),
      members: alike,
      logSize: alike.reduce((total, i) => total + Math.log(shape.sizes[i]), 0) / alike.length,
      individual,
    })),
  );
  return { members, units, notes };
}
