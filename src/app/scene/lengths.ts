/** A mesh file does not say its unit, so the user names it. */
export const units: [string | null, string][] = [
  [null, 'Not known'],
  ...['mm', 'µm', 'cm', 'm'].map((unit): [string, string] => [unit, unit]),
];

/** The longest bar of 1, 2 or 5 times a power of ten that fits in `room` pixels. */
export function scaleBar(
  lengthOfPixel: number,
  room: number,
  unit: string | null,
): { width: number; words: string } {
  const longest = room * lengthOfPixel;
  const power = 10 ** Math.floor(Math.log10(longest));
  const length = Number((([5, 2].find((step) => step * power <= longest) ?? 1) * power).toPrecision(1));
  return { width: length / lengthOfPixel, words: `${length} ${unit ?? (length === 1 ? 'unit' : 'units')}` };
}

export const lengthInWords = (length: number, unit: string | null): string =>
  `${length >= 1e4 ? length.toFixed(0) : length.toPrecision(4)} ${unit ?? 'units'}`;
