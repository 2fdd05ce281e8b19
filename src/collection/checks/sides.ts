import { isSound, nearestWholes, type PairGraph } from '../pairs/routes.ts';
import { check, type Check } from './check.ts';

/** How the warning begins that the whole collection has no clear sides. */
export const SIDES_IN_DOUBT = 'Left or right is in doubt';

const NEIGHBOURS = 5;
/** Above this share of doubtful pairs, it is the whole collection that has no clear sides. */
const DOUBTFUL = 0.3;

const isDoubtful = (graph: PairGraph, i: number, j: number): boolean =>
  graph.sideOf(i, j)?.ambiguous === true || !isSound(graph, i, j);

/** How many of the pairs among `members` leave their side in doubt, if that is too many to name specimens for. */
export function manyDoubtfulPairs(
  graph: PairGraph,
  members: number[],
): { doubtful: number; total: number } | null {
  const judged = new Set(members);
  let [doubtful, total] = [0, 0];
  for (const i of members) {
    const earlier = graph.distances.partners(i).filter((j) => j < i && judged.has(j));
    doubtful += earlier.filter((j) => isDoubtful(graph, i, j)).length;
    total += earlier.length;
  }
  return doubtful > DOUBTFUL * total ? { doubtful, total } : null;
}

/** The `members` whose side most of their nearest specimens leave open or contradict. */
export function sideChecks(names: string[], graph: PairGraph, members: number[]): Check[] {
  const judged = new Set(members);
  return members.flatMap((i) => {
    const nearest = nearestWholes(graph, i)
      .filter((j) => judged.has(j))
      .slice(0, NEIGHBOURS);
    const doubtful = nearest.filter((j) => isDoubtful(graph, i, j));
    if (2 * doubtful.length <= nearest.length) return [];
    const message =
      `The side of ${names[i]} is in doubt: it is taken as ${graph.mirrored[i] ? 'a mirror image of most' : 'of the same side as most'}, ` +
      `but ${doubtful.length} of its ${nearest.length} nearest specimens fit the other side as well or better. Look at its pose before you trust its landmarks.`;
    return [check(i, 'side', message, { others: doubtful })];
  });
}
