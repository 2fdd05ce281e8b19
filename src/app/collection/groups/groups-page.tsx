import { useMemo, useState, type ReactNode } from 'react';
import type { ShapeAnalysis } from '../../../collection/result.ts';
import type { GroupEffect, Trend } from '../../../collection/statistics/effects.ts';
import { findingsOf, type Finding } from '../../../collection/statistics/findings.ts';
import { individualColumn } from '../../../collection/statistics/sample.ts';
import { trendAxes } from '../../../exports/collection/scatter-layout.ts';
import type { Subject } from '../../../workers/groups/worker.ts';
import { Choice } from '../../ui/choice.tsx';
import { Notice } from '../../ui/notice.tsx';
import { FigureCard } from '../figures/figure-card.tsx';
import { Scatter } from '../figures/scatter.tsx';
import { useGroups } from '../labels.ts';
import { setView } from '../../document/store.ts';
import { chooseIndividuals } from '../changes.ts';
import type { Finished } from '../store.ts';
import { useAnswer, useSubject } from './asking.ts';
import { DifferenceCard } from './difference-card.tsx';
import './groups.css';
import { Shuffles } from './shuffles.tsx';
import { TestTable } from './test-table.tsx';

/** Whether shape goes with a column of labels or with size, and where on the surface. */
export function GroupsPage({ study, shape }: { study: Finished; shape: ShapeAnalysis }): ReactNode {
  const subject = useSubject(study, shape);
  const coloured = useGroups().column;
  const [bySize, setBySize] = useState(false);
  const findings = subject ? findingsOf(subject.shapes, subject.labelling) : [];
  // Size is the first, and also what is left when the colours are of a column that cannot be tested.
  const term = bySize
    ? 0
    : Math.max(
        0,
        findings.findLastIndex(({ name }) => name === coloured?.name),
      );
  const effect = useAnswer<GroupEffect | Trend>(subject, `effect ${term}`, (api, own) =>
    api.effect(own, term),
  );
  if (!subject) return null;
  const finding = findings[term];
  const choose = (chosen: number): void => {
    setBySize(chosen === 0);
    if (chosen > 0) setView('collection', { labelColumn: findings[chosen].name });
  };
  return (
    <>
      <FigureCard
        title="Does shape differ?"
        explanation="A Procrustes ANOVA of the pseudolandmarks. R² is the share of the variation in shape that goes with the label. p is how often shuffled labels do as well, and Z is how far the true ones stand out from them. The test takes individuals for independent, and groups for equally variable. Relatives, and species of one clade, are not independent."
        controls={
          <Choice
            label="By"
            value={term}
            options={findings.map(({ name }, k) => [k, name])}
            onChange={choose}
          />
        }
      >
        <div className="testing" tabIndex={0} role="group" aria-label="Test">
          {effect ? (
            <Test {...{ subject, finding, effect }} />
          ) : (
            <p className="placeholder hint fill" role="status">
              Shuffling…
            </p>
          )}
        </div>
        <IndividualChoice subject={subject} />
      </FigureCard>
      <DifferenceCard {...{ subject, shape, finding, effect }} />
    </>
  );
}

function Test({
  subject,
  finding,
  effect,
}: {
  subject: Subject;
  finding: Finding;
  effect: GroupEffect | Trend;
}): ReactNode {
  const { test, caution, notes } = effect;
  return (
    <>
      <TestTable name={finding.name} {...effect} />
      {caution && <Notice tone="warning">{caution}</Notice>}
      {'measures' in effect ? (
        <TrendPlot {...{ subject, finding }} trend={effect} />
      ) : (
        test.anova &&
        test.significance && <Shuffles observed={test.anova.rSquared} shuffled={test.significance.shuffled} />
      )}
      <p className="hint">
        {notes.join(' ')}
        {'measures' in effect && test.significance && ' The score is fitted, so it rises even by chance.'}
      </p>
    </>
  );
}

function TrendPlot({
  subject,
  finding,
  trend,
}: {
  subject: Subject;
  finding: Finding;
  trend: Trend;
}): ReactNode {
  const title = finding.kind === 'size' ? 'Log of centroid size' : finding.name;
  const plot = useMemo(
    () => ({
      axes: trendAxes(title, trend),
      names: trend.members.map((i) => subject.shapes.specimens[i].name),
    }),
    [title, trend, subject],
  );
  return plot.names.length > 0 && <Scatter {...plot} />;
}

function IndividualChoice({ subject: { labelling } }: { subject: Subject }): ReactNode {
  if (labelling.columns.length === 0)
    return <p className="hint">Add a table of labels to test groups too.</p>;
  return (
    <Choice<string | null>
      label="One individual is each"
      value={individualColumn(labelling)?.name ?? null}
      options={[[null, 'mesh file'], ...labelling.columns.map(({ name }): [string, string] => [name, name])]}
      onChange={chooseIndividuals}
    />
  );
}
