import { writeLandmarkCsv } from '../formats/landmarks/csv.ts';
import { otherSide } from '../pair/side.ts';
import { correspondenceTable, imageTable, poseText } from '../exports/pair/tables.ts';
import type { PairRecord } from './work.ts';

/** A stored result as files, named as the exports of a fresh one are. Nothing is computed again. */
export function recordFiles({
  carried,
  maps,
  ...result
}: PairRecord): { name: string; content: Uint8Array | string }[] {
  const files: ReturnType<typeof recordFiles> = [
    {
      name: 'result.json',
      content: `${JSON.stringify({ ...result, meshes: undefined, landmarks: carried.a }, null, 2)}\n`,
    },
    { name: 'pose.txt', content: poseText(result) },
  ];
  if (result.correspondences.length > 0)
    files.push({ name: 'correspondences.csv', content: correspondenceTable(result) });
  for (const side of ['a', 'b'] as const) {
    const other = otherSide(side);
    if (maps) files.push({ name: `map-${side}-to-${other}.csv`, content: imageTable(maps[side]) });
    if (carried[side].length === 0) continue;
    const content = writeLandmarkCsv([{ name: other, landmarks: carried[side] }]);
    files.push({ name: `landmarks-on-${other}.csv`, content });
  }
  return files;
}
