import type { Specimen } from '../landmark-file.ts';
import { withoutFormula } from '../table.ts';
import { onOneLine } from '../text.ts';
import { commonCount } from './blocks.ts';
import { markedPosition } from './coordinates.ts';

/** MorphoJ knows no quoting, and ends a cell at any comma, semicolon or tab. */
export const morphoJCell = (text: string): string => withoutFormula(onOneLine(text).replace(/[,;"]/g, '_'));

/** MorphoJ's row and column format, under the headings of its own exports. The table reader reads it. */
export function writeMorphoJ(specimens: readonly Specimen[]): string {
  const headings = Array.from(
    { length: 3 * commonCount(specimens, 'MorphoJ') },
    (_, k) => `RawCoord${k + 1}`,
  );
  const rows = specimens.map(({ name, landmarks }) => [
    morphoJCell(name),
    ...landmarks.flatMap(markedPosition),
  ]);
  return [['Id', ...headings], ...rows].map((cells) => `${cells.join('\t')}\n`).join('');
}
