import { distanceKinds, indices, pairCount } from '../distance-matrix.ts';
import type { PairTable } from '../pair-table.ts';
import type { Analysis } from '../result.ts';
import { isSound, type Atlas } from '../routes.ts';
import { consistentSides, type PairSides } from '../sides.ts';
import type { Survey } from './carry.ts';
import type { Session } from './session.ts';

/** Above this share of doubtful pairs, the specimens are probably symmetric. */
const DOUBTFUL = 0.3;

/** Analyses each matrix that was asked for, and settles every specimen's side. */
export async function surveyCollection(
  session: Session,
  table: PairTable,
): Promise<Survey & { analyses: Analysis[] }> {
  const { pool, options } = session;
  const ready = [...session.ready].sort(([i], [j]) => i - j);
  const members = ready.map(([index]) => index);
  const distances = table.matrix('procrustes', members);
  const kinds = distanceKinds.filter((kind) => options.distances.includes(kind));
  const advance = session.begin('analyse', kinds.length);
  const analyses = await Promise.all(
    kinds.map(async (kind) => {
      const matrix = kind === 'procrustes' ? distances : table.matrix(kind, members);
      const analysis = await pool.run((tasks) => tasks.analyseDistances(matrix));
      advance();
      return { kind, matrix, ...analysis };
    }),
  );

  const pairs: PairSides = {
    mirrored: (i, j) => table.mirrored(members[i], members[j]),
    ambiguous: (i, j) => table.ambiguous(members[i], members[j]),
  };
  const atlas = { distances, pairs, mirrored: consistentSides(distances, pairs) };
  warnOfDoubtfulSides(session, atlas);
  return {
    session,
    specimens: ready.map(([, specimen]) => specimen),
    files: members.map((index) => session.files[index]),
    atlas,
    order: analyses[0].tree.leafOrder,
    analyses,
  };
}

function warnOfDoubtfulSides(session: Session, atlas: Atlas): void {
  const { size } = atlas.distances;
  let doubtful = 0;
  for (const i of indices(size)) {
    for (let j = 0; j < i; j++) if (atlas.pairs.ambiguous(i, j) || !isSound(atlas, i, j)) doubtful++;
  }
  if (doubtful <= DOUBTFUL * pairCount(size)) return;
  session.warn(
    session.options.settings.mirror === 'always'
      ? 'Three specimens cannot all be mirror images of each other, so sides, poses and carried points are unreliable. Set mirror to "auto".'
      : `Left or right is in doubt for ${doubtful} of ${pairCount(size)} pairs. If the surfaces are symmetric, as faces are, or all of one side, set mirror to "never".`,
  );
}
