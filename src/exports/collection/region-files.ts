import type { Patch } from '../../collection/regions/find.ts';
import { writeCsv } from '../../formats/table.ts';
import { pathPart, type CollectionFile } from './file.ts';

/** A region's patch on each specimen that has it, and a table of all. */
export function regionFiles<Attached>(
  patches: Patch<Attached>[],
  read: (file: Attached) => Promise<Uint8Array> | Uint8Array,
): CollectionFile[] {
  return [
    {
      name: 'regions.csv',
      description: "Whether each specimen has the region, and its patch's area",
      make: () =>
        writeCsv([
          ['name', 'found', 'share', 'area', 'spread', 'note'],
          ...patches.map(({ name, file, share, area, spread, note }) => [
            name,
            String(file !== null),
            share,
            area,
            spread,
            note,
          ]),
        ]),
    },
    ...patches.flatMap(({ name, file }) =>
      file === null
        ? []
        : {
            name: `regions/${pathPart(name)}.ply`,
            description: `The region on ${name}, in its own coordinates`,
            make: () => read(file),
          },
    ),
  ];
}
