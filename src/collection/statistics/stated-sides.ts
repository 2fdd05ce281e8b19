import { quoted } from '../../formats/faults.ts';
import { someOf } from '../../mesh/wording.ts';

const LEFT = /^(l|lt|left|sin(ister|istra)?|sx|links)\.?$/i;
const RIGHT = /^(r|rt|right|dex(ter|tra)?|dx|rechts)\.?$/i;

/** How a column of sides agrees with the sides that were found. */
export interface SideAgreement {
  total: number;
  /** The specimens whose shape is of the other side than their label, judged by the majority. */
  contradicted: number[];
}

/** Each cell as "left" or "right". Null unless the column says only those, and both. */
export function statedSides(values: (string | null)[]): (string | null)[] | null {
  const sides = values.map(
    (value) => value && (LEFT.test(value) ? 'left' : RIGHT.test(value) ? 'right' : ''),
  );
  return sides.includes('left') && sides.includes('right') && !sides.includes('') ? sides : null;
}

/** Null unless the column says left or right. Shapes only show who mirrors whom, so the majority names the sides. */
export function sideAgreement(values: (string | null)[], mirrored: boolean[]): SideAgreement | null {
  const stated = statedSides(values)?.flatMap((side, i) => (side === null ? [] : { side, i }));
  if (!stated) return null;
  const [one, other] = [true, false].map((leftIsMirrored) =>
    stated.filter(({ side, i }) => ((side === 'left') === leftIsMirrored) !== mirrored[i]).map(({ i }) => i),
  );
  return { total: stated.length, contradicted: one.length <= other.length ? one : other };
}

export function sideWarnings(
  heading: string,
  { contradicted }: SideAgreement,
  names: string[],
  mirrored: boolean[],
): string[] {
  if (contradicted.length === 0) return [];
  const named = someOf(
    contradicted.map((i) => names[i]),
    20,
  );
  return [
    mirrored.includes(true)
      ? `By their shapes, these are of the other side than ${quoted(heading)} says: ${named}. Check their labels, and whether their files were mirrored.`
      : `${quoted(heading)} has both sides, but all the shapes are of one. That is right if these were mirrored beforehand: ${named}.`,
  ];
}
