import type { PairTable } from '../pairs/pair-table.ts';
import type { Session } from '../run/session.ts';

/** A symmetric specimen leaves the side of most of its pairs open. One with under this share is not looked at. */
const OPEN_SHARE = 1 / 3;

/**
 * The first release chose the side of a symmetric surface by chance. Of its pairs, those that it mirrored are
 * made absent, to be compared again, and the others are no longer in doubt. Every other pair of its stays.
 */
export async function undoReleasedTosses(session: Session, table: PairTable): Promise<void> {
  const releasedWith = (i: number): number[] => table.partners(i).filter((j) => table.isReleased(i, j));
  const symmetric: number[] = [];
  await session.pool.each(session.ready, async ([i, { surfaceId }]) => {
    const released = releasedWith(i);
    const open = released.filter((j) => table.side(i, j)?.ambiguous);
    if (open.length <= OPEN_SHARE * released.length) return;
    if (await session.pool.run((tasks) => tasks.isSymmetric(surfaceId))) symmetric.push(i);
  });
  for (const i of symmetric) {
    for (const j of releasedWith(i)) {
      if (table.side(i, j)?.mirrored) table.delete(i, j);
      else table.settleSide(i, j);
    }
  }
}
