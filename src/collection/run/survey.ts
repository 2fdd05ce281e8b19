import {
  distanceKinds,
  distanceMatrix,
  indices,
  pairCount,
  type DistanceKind,
  type DistanceMatrix,
} from '../distance-matrix.ts';
import type { PairTable } from '../pair-table.ts';
import type { Analysis } from '../result.ts';
import { isSound, type PairGraph } from '../routes.ts';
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
  const distances = matrixOf(table, 'procrustes', members);
  const kinds = distanceKinds.filter((kind) => options.distances.includes(kind));
  const advance = session.begin('analyse', kinds.length);
  const analyses = await Promise.all(
    kinds.map(async (kind) => {
      const matrix = kind === 'procrustes' ? distances : matrixOf(table, kind, members);
      const analysis = await pool.run((tasks) => tasks.analyseDistances(matrix));
      advance();
      return { kind, matrix, ...analysis };
    }),
  );

  const sideOf: PairSides = (i, j) => table.side(members[i], members[j]);
  const graph = { distances, sideOf, mirrored: consistentSides(distances, sideOf) };
  warnOfDoubtfulSides(session, graph);
  return {
    session,
    specimens: ready.map(([, specimen]) => specimen),
    files: members.map((index) => session.files[index]),
    graph,
    order: analyses[0].tree.leafOrder,
    analyses,
  };
}

/** The distances among `members`, renumbered from 0. */
function matrixOf(table: PairTable, kind: DistanceKind, members: number[]): DistanceMatrix {
  return distanceMatrix(members.length, (i, j) => {
    const distance = table.distance(members[i], members[j], kind);
    if (distance === null) throw new Error('A pair has not been compared.');
    return distance;
  });
}

function warnOfDoubtfulSides(session: Session, graph: PairGraph): void {
  const { size } = graph.distances;
  let doubtful = 0;
  for (const i of indices(size)) {
    for (let j = 0; j < i; j++) if (graph.sideOf(i, j)?.ambiguous || !isSound(graph, i, j)) doubtful++;
  }
  if (doubtful <= DOUBTFUL * pairCount(size)) return;
  session.warn(
    session.options.settings.mirror === 'always'
      ? 'Three specimens cannot all be mirror images of each other, so sides, poses and carried points are unreliable. Set mirror to "auto".'
      : `Left or right is in doubt for ${doubtful} of ${pairCount(size)} pairs. If the surfaces are symmetric, as faces are, or all of one side, set mirror to "never".`,
  );
}
