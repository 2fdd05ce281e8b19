import { useMemo, type ReactNode } from 'react';
import { comparedDistance } from '../../collection/pairs/compared-pairs.ts';
import { distanceAt, pairIndex } from '../../shape/distance-matrix.ts';
import { rankOfPair } from '../../collection/pairs/pair-rank.ts';
import { useFurtherPair } from './nearest/further-pairs.ts';
import { useRun } from './run.ts';
import { distancesOf, isFinished, type CollectionSnapshot, type Finished } from './store.ts';
import { distanceText, matrixTitles, type MatrixKind } from './wording.ts';

/** The two count among a result's specimens or, until there is one, among the files. */
interface Pair {
  i: number;
  j: number;
}

/** A pair's distances, and where it lies among the others. */
export function PairReadings({ snapshot, i, j }: Pair & { snapshot: CollectionSnapshot }): ReactNode {
  const matrices = useRun((state) => state.matrices);
  if (isFinished(snapshot)) return <Results study={snapshot} {...{ i, j }} />;
  return distancesOf(snapshot).map(
    (kind) =>
      matrices && <Reading key={kind} kind={kind} text={distanceText(distanceAt(matrices[kind], i, j))} />,
  );
}

function Results({ study, i, j }: Pair & { study: Finished }): ReactNode {
  const { result } = study;
  const { sentence } = useMemo(() => rankOfPair(result, i, j), [result, i, j]);
  const partial = [i, j].some((k) => result.specimens[k].fragment);
  // In a result of an earlier release, a fragment has a transport distance as if it were whole.
  const analyses = result.analyses.filter(
    ({ kind, matrix }) => kind !== 'transport' || !(partial || Number.isNaN(distanceAt(matrix, i, j))),
  );
  return (
    <>
      <p className="hint pair-rank" aria-label="Among the other pairs" role="status">
        {sentence}
      </p>
      {analyses[0]?.compared && (
        <Reading kind="pseudolandmarks" text={distanceText(distanceAt(analyses[0].matrix, i, j))} />
      )}
      {analyses.map((analysis) => {
        const [{ kind }, distance] = [analysis, comparedDistance(analysis, i, j)];
        if (distance === null) return <FurtherReading key={kind} {...{ study, i, j, partial }} />;
        const [isEstimated, isPoor] = [analysis.estimated, analysis.poor].map((pairs) =>
          pairs?.includes(pairIndex(i, j)),
        );
        const remark = isEstimated ? 'estimated' : isPoor ? 'poor fit' : undefined;
        return <Reading key={kind} {...{ kind, partial, remark }} text={distanceText(distance)} />;
      })}
    </>
  );
}

function FurtherReading({ study, i, j, partial }: Pair & { study: Finished; partial: boolean }): ReactNode {
  const pair = useFurtherPair(study, i, j);
  const text = pair ? distanceText(pair.procrustes) : pair === null ? 'unknown' : 'comparing…';
  const remark = pair && pair.fit.verdict !== 'good' ? `${pair.fit.verdict} fit` : undefined;
  return <Reading kind="procrustes" {...{ text, partial, remark }} />;
}

interface ReadingProps {
  kind: MatrixKind;
  text: string;
  partial?: boolean;
  remark?: string;
}

function Reading({ kind, text, partial, remark }: ReadingProps): ReactNode {
  return (
    <div className="stack reading">
      <span className="hint">
        {matrixTitles[kind]}
        {partial && ', on the overlap'}
      </span>
      <span>
        <output aria-label={`${matrixTitles[kind]} distance`}>{text}</output>{' '}
        {remark && <span className="hint">{remark}</span>}
      </span>
    </div>
  );
}
