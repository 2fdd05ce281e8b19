import { median } from 'd3-array';
import { checkKinds, specimensWith } from '../../collection/checks/check.ts';
import { pairCount } from '../../shape/distance-matrix.ts';
import type { Labelling } from '../../collection/intake/labelling.ts';
import { PAIRS_A_SPECIMEN } from '../../collection/pairs/nearest/search.ts';
import type { CollectionResult } from '../../collection/result.ts';
import { distanceNames } from '../../exports/collection/distance-files.ts';
import { counted, someOf, withCommas } from '../../mesh/wording.ts';
import type { StudyEvents } from '../../collection/study.ts';
import type { Phase, Progress } from '../../collection/run/types.ts';
import type { Shard } from '../../collection/pairs/schedule.ts';
import { duration } from '../../collection/run/duration.ts';
import { warn, type ProgressBar } from '../terminal.ts';
import { twoColumns } from '../text.ts';
import { statisticsRows } from './statistics-report.ts';

const phaseNames: Record<Phase, string> = {
  prepare: 'Preparing',
  pairs: 'Comparing',
  fragments: 'Fragments',
  analyse: 'Analysing',
  landmarks: 'Landmarks',
  template: 'Mean',
  pseudolandmarks: 'Atlas',
  symmetry: 'Symmetry',
};

/** A run of all pairs says how long it will take, once, if that is over this many seconds. */
const LONG_RUN = 300;
/** The first pairs are slow, as the workers start. The estimate waits for this many seconds of work. */
const SETTLED = 10;

/** All pairs of so many specimens, or a shard of them. */
interface AllPairs {
  specimens: number;
  shard?: Shard;
}

/** What a long run of all pairs has to say for itself; null if it is too soon to tell, or not long. */
export function longRunNote(
  { done, total, reused = 0, secondsLeft }: Progress,
  { specimens, shard }: AllPairs,
): string | null {
  if (secondsLeft === null || secondsLeft < LONG_RUN) return null;
  if ((secondsLeft * (done - reused)) / (total - done) < SETTLED) return null;
  const left = `${counted(total - done, 'pair')}${shard ? ' of this shard' : ''} will take about ${duration(secondsLeft)} more.`;
  const fewer = PAIRS_A_SPECIMEN * specimens;
  return 2 * fewer < pairCount(specimens)
    ? `note: ${left} With --pairs nearest, about ${withCommas(fewer)} pairs in all give every result. You can stop at any time: finished pairs are kept.`
    : `note: ${left} You can stop at any time: finished pairs are kept. In a larger collection, --pairs nearest would compare fewer.`;
}

/** Shows a run on standard error. `pairCounts` says afterwards how much of it was new. */
export function reporter(
  bar: ProgressBar,
  allPairs: AllPairs | null,
): { events: StudyEvents; pairCounts(): string } {
  let [reused, finished] = [0, 0];
  let note: string | null = null;
  const events: StudyEvents = {
    onRegion: ({ phase, done, total }) =>
      bar.update(
        phase === 'cut' ? 'Cutting the region' : 'Finding the region',
        done / total,
        `${done}/${total}`,
      ),
    onWarning: (message) => warn(`warning: ${message}`),
    onSpecimen(_, state) {
      if (state.status === 'failed') warn(`warning: left out: ${state.problem}`);
    },
    onProgress(progress) {
      const { phase, done, total, secondsLeft } = progress;
      if (phase === 'pairs') {
        [reused, finished] = [progress.reused ?? 0, done];
        if (allPairs && !note && (note = longRunNote(progress, allPairs))) warn(note);
      }
      bar.update(
        phaseNames[phase],
        done / total,
        `${done}/${total}${secondsLeft === null ? '' : `, ${duration(secondsLeft)} left`}`,
      );
    },
  };
  return {
    events,
    pairCounts: () => `${counted(finished - reused, 'pair')} computed, ${reused} reused`,
  };
}

/** The rest are in checks.csv. */
const CHECKS_SHOWN = 20;

export function warnOfChecks({ checks }: CollectionResult): void {
  const messages = [...new Set(checks.map(({ message }) => message))];
  for (const message of messages.slice(0, CHECKS_SHOWN)) warn(`warning: ${message}`);
  if (messages.length > CHECKS_SHOWN)
    warn(`warning: ${messages.length - CHECKS_SHOWN} more are in checks.csv.`);
}

function checkSummary({ specimens, checks }: CollectionResult): string {
  const kinds = checkKinds.flatMap((kind) => {
    const names = [...specimensWith(checks, kind)].map((i) => specimens[i].name);
    return names.length > 0 ? [`${kind}: ${someOf(names, 4)}`] : [];
  });
  return kinds.length > 0 ? `${kinds.join('; ')} (see checks.csv)` : 'nothing to look at';
}

export function summary(
  result: CollectionResult,
  labelling: Labelling | null,
  pairCounts: string,
  out: string,
  firstRows: [string, string][] = [],
): string {
  const { specimens, leftOut, mirrored, landmarks, shape } = result;
  const rows: [string, string][] = [
    ...firstRows,
    ['Specimens', `${specimens.length}, ${mirrored.filter(Boolean).length} of them mirrored`],
    [
      'Distances',
      result.topology === 'disk' ? pairCounts : `${pairCounts}; Procrustes only, without the disk`,
    ],
    ['Checks', checkSummary(result)],
  ];
  const { compared } = result.analyses[0];
  if (compared) {
    const all = withCommas(pairCount(specimens.length));
    rows.splice(2, 0, [
      'Pairs',
      `${withCommas(compared.a.length)} of ${all} are in pairs.csv; the MDS and the tree go by the pseudolandmarks`,
    ]);
  }
  const aside = specimens.filter(({ setAside }) => setAside).map(({ name }) => name);
  if (aside.length > 0)
    rows.push(['Set aside', `${someOf(aside)}: not in the mean or the tests, unless named with --include`]);
  const unsound = new Set(result.analyses.flatMap(({ estimated = [], poor = [] }) => [...estimated, ...poor]))
    .size;
  if (unsound > 0) rows.push(['No sound map', `${counted(unsound, 'pair')} (see doubtful-distances.csv)`]);
  if (leftOut.length > 0) rows.push(['Left out', someOf(leftOut.map(({ name }) => name))]);
  for (const { name, sides, classifications } of labelling?.columns ?? []) {
    if (sides)
      rows.push([
        name,
        `${sides.total - sides.contradicted.length} of ${sides.total} agree with the sides found`,
      ]);
    for (const { kind, correct, total, chance, misplaced } of classifications) {
      const wrong =
        misplaced.length > 0
          ? `; misplaced: ${someOf(misplaced.map(({ specimen }) => specimens[specimen].name))}`
          : '';
      rows.push([
        name,
        `${correct} of ${total} right by ${distanceNames[kind]} (${(chance * total).toFixed(1)} by chance)${wrong}`,
      ]);
    }
  }
  if (landmarks) {
    const placed = landmarks.filter((own) => own.some(({ state }) => state === 'carried')).length;
    rows.push(['Landmarks', `${landmarks[0].length}, placed on ${counted(placed, 'specimen')}`]);
  }
  rows.push([
    'Pseudolandmarks',
    shape
      ? `${shape.mean.length / 3} on every ${specimens.some(({ fragment }) => fragment !== null) ? 'whole ' : ''}specimen`
      : 'none: add --pseudolandmarks 256 for aligned meshes, the mean and a PCA',
  ]);
  if (shape?.atlas) {
    const { fits } = shape.atlas;
    const gap = median(fits, ({ distance }, i) => (specimens[i].fragment === null ? distance : null)) ?? 0;
    const vertices = withCommas(shape.meanMesh.positions.length / 3);
    rows.push([
      'Atlas',
      `${vertices} vertices, typically ${(100 * gap).toPrecision(2)}% of the size from a scan`,
    ]);
  }
  return twoColumns([...rows, ...statisticsRows(result, labelling), ['Results', out]]);
}
