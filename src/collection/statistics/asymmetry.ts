import { groups, mean } from 'd3-array';
import { counted, someOf } from '../../mesh/wording.ts';
import { innerProduct } from '../../numeric/eigen.ts';
import { fitRigid } from '../../numeric/rigid.ts';
import { poseMatrix, posePoints, rmsRadius } from '../../shape/pose.ts';
import { bilateral, type Bilateral } from '../../shape/statistics/bilateral.ts';
import { meanOf } from '../../shape/statistics/linear-model.ts';
import type { Labelling } from '../intake/labelling.ts';
import { statedSides } from './stated-sides.ts';
import { isCounted } from '../result.ts';
import { overlayOn } from './difference.ts';
import type { Effect } from './effects.ts';
import { individualColumn, membersOf, sampleOf, type Unit } from './sample.ts';
import { testShape } from './shape-test.ts';
import { offsetFrom, ontoMean, unitOf, verticesOf, type Shapes } from './shapes.ts';

/** `test` is of the directional part: whether the sides differ alike in all. */
export interface Asymmetry extends Effect, Pick<Bilateral, 'sumsOfSquares'> {
  individuals: (Bilateral['amounts'][number] & {
    name: string;
    members: number[];
    /** The RMS gap between its two sides along the normal, in its files' units. */
    gap: number;
  })[];
}

/** The individuals that have two sides. */
export interface Sides {
  /** Of each individual, a unit of the first and then one of the second. */
  labels: [string, string];
  pairs(): { pairs: Unit<string>[][]; notes: string[] };
}

/** Left and right bones of the same individuals, or else symmetric specimens and their mirror images. Null if neither. */
export const sidesOf = (shapes: Shapes, labelling: Labelling | null): Sides | null =>
  pairedBones(shapes, labelling) ?? mirrorImages(shapes, labelling);

export function asymmetryOf(shapes: Shapes, labelling: Labelling | null, sides: Sides): Asymmetry {
  const { pairs, notes } = sides.pairs();
  const { sumsOfSquares, amounts } = bilateral(pairs.map((pair) => pair.map(({ shape }) => shape)));
  const overlay = overlayOn(shapes);
  const individuals = pairs.map(([one, other], k) => {
    const members = [...new Set([...one.members, ...other.members])];
    const gaps = overlay.outwards(one.vertices(), other.vertices());
    const rms = Math.sqrt(
      innerProduct(
        gaps.map((gap) => gap * gap),
        overlay.areas,
      ),
    );
    return {
      name: individualColumn(labelling)?.values[members[0]] ?? shapes.specimens[members[0]].name,
      members,
      gap: rms * (mean(members, (i) => unitOf(shapes, i)) ?? NaN),
      ...amounts[k],
    };
  });
  const members = individuals.flatMap((own) => own.members);
  const test = testShape(pairs.flat());
  return { members, test, afterSize: null, notes, caution: null, sumsOfSquares, individuals };
}

function pairedBones(shapes: Shapes, labelling: Labelling | null): Sides | null {
  const individuals = individualColumn(labelling);
  if (!labelling || !individuals) return null;
  const column = labelling.columns.find(({ values }) => statedSides(values));
  const stated = column && statedSides(column.values);
  // Two scans of one face are no left and right, though the collection may have mirrored one.
  if (!stated && shapes.shape.toMirror) return null;
  // Shapes tell only who mirrors whom.
  const labels: Sides['labels'] = stated ? ['left', 'right'] : ['usual side', 'mirrored side'];
  const values = stated ?? shapes.mirrored.map((mirrored): string | null => labels[Number(mirrored)]);
  // Where none is mirrored, the files of one side were mirrored beforehand.
  const doubted = (shapes.mirrored.includes(true) && column?.sides?.contradicted) || [];
  for (const i of doubted) values[i] = null;
  const { members } = membersOf(shapes, values);
  const hasBoth = (own: number[]): boolean => new Set(own.map((i) => values[i])).size === 2;
  if (groups(members, (i) => individuals.values[i] ?? i).filter(([, own]) => hasBoth(own)).length < 2)
    return null;
  return {
    labels,
    pairs() {
      const { units, notes } = sampleOf(shapes, values, individuals);
      const all = groups(units, ({ individual }) => individual).map(([, own]) => own);
      const pairs = all.filter((own) => own.length === 2);
      const leftOut = (why: string, some: number[]): string[] =>
        some.length > 0 ? [`${why}: ${someOf(some.map((i) => shapes.specimens[i].name))}.`] : [];
      const lone = all.flatMap((own) => (own.length === 1 ? own[0].members : []));
      return {
        pairs: pairs.map((own) => (own[0].value === labels[0] ? own : own.toReversed())),
        notes: [
          `The two sides are compared within ${counted(pairs.length, 'individual')}, by ${individuals.name}.`,
          ...notes,
          ...leftOut('Left out, since their shapes are of the other side than their labels', doubted),
          ...leftOut('Left out for lack of the other side', lone),
        ],
      };
    },
  };
}

function mirrorImages(shapes: Shapes, labelling: Labelling | null): Sides | null {
  const { toMirror, pseudolandmarks } = shapes.shape;
  if (!toMirror) return null;
  const labels: Sides['labels'] = ['mirror image', 'as scanned'];
  const values = toMirror.map(({ length }, i) =>
    length > 0 || !isCounted(shapes.specimens[i]) ? labels[1] : null,
  );
  if (membersOf(shapes, values).members.length < 2) return null;
  // A specimen that the collection has mirrored lies on the mean as its own mirror image.
  const isFitted = (i: number, side: number): boolean => shapes.mirrored[i] === (side === 0);
  const pointsOf = (i: number, side: number): Float64Array =>
    isFitted(i, side) ? pseudolandmarks[i] : pseudolandmarks[i].map((x, k) => x + toMirror[i][k]);
  const sideVertices = (i: number, side: number): Float64Array => {
    if (isFitted(i, side)) return verticesOf(shapes, i);
    const turn = ontoMean(shapes, i).map((entry, k) => (k % 4 === 3 ? 0 : entry));
    const offsets = posePoints(turn, Float64Array.from(toMirror[i]));
    return verticesOf(shapes, i).map((x, k) => x + offsets[k]);
  };
  return {
    labels,
    pairs() {
      const { members, units, notes } = sampleOf(shapes, values, individualColumn(labelling));
      const laid = (i: number, side: number, target: Float64Array): Float64Array =>
        laidOn(shapes, i, pointsOf(i, side), target);
      // The mean of both sides is symmetric, as that of the specimens alone is not.
      const both = meanOf(members.flatMap((i) => [0, 1].map((side) => laid(i, side, shapes.shape.mean))));
      const length = Math.sqrt(innerProduct(both, both));
      const centre = both.map((x) => x / length);
      const pairs = units.map((unit) =>
        labels.map((value, side) => ({
          ...unit,
          value,
          shape: meanOf(unit.members.map((i) => offsetFrom(centre, laid(i, side, centre), shapes))),
          vertices: () => meanOf(unit.members.map((i) => sideVertices(i, side))),
        })),
      );
      const failed = shapes.specimens.filter((_, i) => values[i] === null).map(({ name }) => name);
      const count =
        members.length > units.length ? `, and they count as ${counted(units.length, 'individual')}` : '';
      return {
        pairs,
        notes: [
          `The specimens are symmetric, so each of the ${members.length} is compared with its mirror image${count}.`,
          ...notes,
          ...(failed.length > 0
            ? [`Left out, since they do not fit their mirror images: ${someOf(failed)}.`]
            : []),
        ],
      };
    },
  };
}

/** Points in the file of specimen i, laid on a mean as its pseudolandmarks are. */
function laidOn(shapes: Shapes, i: number, points: Float64Array, target: Float64Array): Float64Array {
  const unit = shapes.shape.keepsSize ? unitOf(shapes, i) : rmsRadius(points) * Math.sqrt(points.length / 3);
  const scaled = points.map((x) => x / unit);
  return posePoints(poseMatrix(fitRigid(scaled, target, { mirrored: shapes.mirrored[i] })), scaled);
}
