import type { Landmark, Markup } from '../mesh/mesh.ts';

/** One markup of a list of landmarks, with the places of its points in that list. */
export interface MarkupPoints extends Markup {
  points: number[];
}

const PLAIN_POINTS: Markup = { index: 0, type: 'Fiducial' };

/** The markups that a list of landmarks is made of, in the order of their first points. */
export function markupsOf(landmarks: readonly Landmark[]): MarkupPoints[] {
  const markups = new Map<string, MarkupPoints>();
  landmarks.forEach(({ markup = PLAIN_POINTS }, place) => {
    const key = `${markup.type} ${markup.index}`;
    const found = markups.get(key) ?? { ...markup, points: [] };
    found.points.push(place);
    markups.set(key, found);
  });
  return [...markups.values()];
}

export const isCurve = (markup: Markup | undefined): boolean =>
  markup?.type === 'Curve' || markup?.type === 'ClosedCurve';

/** The curves alone. The last point of a closed one is joined to its first. */
export const curvesOf = (landmarks: readonly Landmark[]): MarkupPoints[] =>
  markupsOf(landmarks).filter(isCurve);

/**
 * geomorph's `curves` matrix: before, slider and after, counted from 1. The ends of an open curve stay, and so
 * does a point that is described as Fixed.
 */
export function slidersOf(landmarks: readonly Landmark[]): [number, number, number][] {
  return curvesOf(landmarks).flatMap(({ type, points }) =>
    points.flatMap((point, k): [number, number, number][] => {
      const isEnd = type === 'Curve' && (k === 0 || k === points.length - 1);
      if (isEnd || points.length < 3 || isDescribed(landmarks[point], 'fixed')) return [];
      const before = points[(k + points.length - 1) % points.length];
      return [[before + 1, point + 1, points[(k + 1) % points.length] + 1]];
    }),
  );
}

/** geomorph's `surfaces`: the points on no curve that SlicerMorph describes as Semi, counted from 1. */
export const surfaceSlidersOf = (landmarks: readonly Landmark[]): number[] =>
  landmarks.flatMap((point, k) => (isDescribed(point, 'semi') && !isCurve(point.markup) ? [k + 1] : []));

/** For SlicerMorph, whose GPA reads only a file's first markup, and takes the points described as Semi for semilandmarks. */
export function asOneList(landmarks: readonly Landmark[]): Landmark[] {
  const sliding = new Set(slidersOf(landmarks).map(([, slider]) => slider - 1));
  return landmarks.map((point, k) => ({
    ...point,
    markup: undefined,
    description: sliding.has(k) ? 'Semi' : point.description,
  }));
}

const isDescribed = ({ description }: Landmark, word: string): boolean =>
  description?.trim().toLowerCase() === word;
