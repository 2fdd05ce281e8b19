import { leastBy } from '../../numeric/arrays.ts';
import { compareTile, type Failure } from './compare-pairs.ts';
import type { Session } from '../run/session.ts';

/** A specimen that fails with this many others is not tried with the rest. */
const MAX_FAILURES = 8;

/** Does the work, and leaves out specimens until none of the pairs that it reports as failed is left. */
export async function leavingOutFailures<Result>(
  session: Session,
  work: (onFailure: (failure: Failure) => Promise<void>) => Promise<Result>,
): Promise<Result> {
  const failures: Failure[] = [];
  const result = await work(async (failure) => {
    failures.push(failure);
    await leaveOutIfAtFault(session, failure.pair);
    leaveOutWorst(session, failures, MAX_FAILURES);
  });
  leaveOutWorst(session, failures, 1);
  return result;
}

/** Of a pair that failed, a specimen is at fault if it fails against itself too. */
async function leaveOutIfAtFault(session: Session, pair: number[]): Promise<void> {
  for (const specimen of pair) {
    const outcome = (
      await compareTile(session, { specimen, partners: [specimen] }, session.fullestDistance())
    ).get(specimen);
    if (outcome && 'cause' in outcome) leaveOut(session, specimen, 'any specimen', outcome.cause);
  }
}

/** Leaves out the specimen in the most failed pairs, again and again, until none is in `limit` of them. */
function leaveOutWorst(session: Session, failures: Failure[], limit: number): void {
  for (;;) {
    const open = failures.filter(({ pair }) => pair.every((i) => !session.isLeftOut(session.specimens[i])));
    const failuresOf = (i: number): Failure[] => open.filter(({ pair }) => pair.includes(i));
    const suspects = open.flatMap(({ pair }) => pair).sort((i, j) => j - i);
    const worst = leastBy(suspects, (i) => -failuresOf(i).length);
    const own = failuresOf(worst);
    if (own.length < limit) return;
    const partners = own.map(({ pair: [i, j] }) => session.specimens[i === worst ? j : i].name).sort();
    leaveOut(
      session,
      worst,
      partners.length < MAX_FAILURES ? partners.join(', ') : 'many specimens',
      own[0].cause,
    );
  }
}

function leaveOut(session: Session, specimen: number, partners: string, cause: string): void {
  const { fileName } = session.specimens[specimen];
  session.leaveOut(
    { fileName },
    `${fileName}: It could not be compared with ${partners} (${cause}). Look at it in a mesh editor, or remesh it.`,
  );
}
