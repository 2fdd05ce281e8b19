import type { Restorable } from '../../collection/fragments/restorable.ts';
import type { Restored } from '../../collection/fragments/restore-fragment.ts';
import { writeCsv } from '../../formats/table.ts';
import { writePly } from '../../formats/write-mesh.ts';
import type { Space } from '../../formats/space.ts';
import { lazy } from '../../numeric/memo.ts';
import type { RestoredMesh } from '../../restore/restore.ts';
import { pathPart, type CollectionFile } from '../collection/file.ts';
import { dimensions, restoredColours } from './summary.ts';

/** A fragment whose restoration is made when a file first needs it. */
export interface PendingRestoration {
  name: string;
  /** Some of its landmarks are broken off. */
  hasLostLandmarks: boolean;
  restored(): Promise<Restored>;
}

export const pendingRestoration = (
  { name, landmarks }: Restorable,
  restore: () => Promise<Restored>,
): PendingRestoration => ({
  name,
  hasLostLandmarks: !!landmarks?.some(({ status }) => status === 'no-counterpart'),
  restored: lazy(restore),
});

export const finishedRestoration = (restored: Restored): PendingRestoration => ({
  name: restored.name,
  hasLostLandmarks: restored.landmarks.length > 0,
  restored: async () => restored,
});

export const restoredPly = ({ inferred, uncertainty, ...mesh }: RestoredMesh, space: Space): Uint8Array =>
  writePly(mesh, { space, colours: restoredColours(inferred), fields: { inferred, uncertainty } });

export function restoredFiles(fragments: PendingRestoration[]): CollectionFile[] {
  if (fragments.length === 0) return [];
  const table = async (
    heading: string[],
    rowsOf: (one: Restored) => (string | number | null)[][],
  ): Promise<string> => {
    const rows = [];
    for (const { restored } of fragments) rows.push(...rowsOf(await restored()));
    return writeCsv([heading, ...rows]);
  };
  const landmarks = {
    name: 'restored/estimates.csv',
    description: 'Where each lost landmark probably lay, and its RMS error in the file’s units',
    make: () =>
      table(['specimen', 'label', 'status', 'x', 'y', 'z', 'uncertainty'], ({ name, landmarks }) =>
        landmarks.map(({ label, position, uncertainty }) => [
          name,
          label,
          'estimated',
          ...position,
          uncertainty,
        ]),
      ),
  };
  return [
    {
      name: 'restored.csv',
      description: 'Each fragment’s length, area and volume if it were whole, with 95% intervals',
      make: () =>
        table(
          [
            'specimen',
            ...dimensions.flatMap((name) => [name, `${name}_low`, `${name}_high`]),
            ...['inferred', 'learnt_from', 'other_side', 'warnings'],
          ],
          (one) => [
            [
              one.name,
              ...dimensions.flatMap((name) =>
                (['value', 'low', 'high'] as const).map((end) => one[name]?.[end] ?? null),
              ),
              ...[one.lostShare, one.learntFrom, one.otherSide, one.warnings.join(' ')],
            ],
          ],
        ),
    },
    ...(fragments.some(({ hasLostLandmarks }) => hasLostLandmarks) ? [landmarks] : []),
    ...fragments.flatMap(({ name, restored }) => [
      {
        name: `restored/${pathPart(name)}.ply`,
        description: `The atlas as ${name} would be if whole, in its coordinates`,
        make: () => restored().then(({ whole, space }) => restoredPly(whole, space)),
      },
      {
        name: `restored/joined/${pathPart(name)}.ply`,
        description: `The scan of ${name} joined to its restored part, to be printed`,
        make: () => restored().then(({ joined, space }) => restoredPly(joined, space)),
      },
    ]),
  ];
}
