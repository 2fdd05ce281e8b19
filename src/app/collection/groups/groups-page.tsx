import { useMemo, useState, type ReactNode } from 'react';
import type { ShapeAnalysis } from '../../../collection/result.ts';
import type { Trend } from '../../../collection/statistics/effects.ts';
import { findingsOf, type Finding } from '../../../collection/statistics/findings.ts';
import { individualColumn } from '../../../collection/statistics/sample.ts';
import { trendAxes } from '../../../exports/collection/scatter-layout.ts';
import type { AnyEffect, Subject } from '../../../workers/groups/worker.ts';
import { Choice } from '../../ui/choice.tsx';
import { Notice } from '../../ui/notice.tsx';
import { FigureCard } from '../figures/figure-card.tsx';
import { Scatter } from '../figures/scatter.tsx';
import { useGroups } from '../labels.ts';
import { setView } from '../../document/store.ts';
import { chooseIndividuals } from '../changes.ts';
import type { Finished } from '../store.ts';
import { Amounts } from './amounts.tsx';
import { useAnswer, useSubject } from './asking.ts';
import { DifferenceCard } from './difference-card.tsx';
import './groups.css';
import { Shuffles } from './shuffles.tsx';
import { SizeTable } from './size-table.tsx';
import { TestTable } from './test-table.tsx';

/** Whether shape goes with a column of labels, with size or with the side, and where on the surface. */
export function GroupsPage({ study, shape }: { study: Finished; shape: ShapeAnalysis }): ReactNode {
  const subject = useSubject(study, shape);
  const { column } = useGroups();
  // The question follows the colours. One that was chosen here, which may be no column, stays until they change.
  const [chosen, setChosen] = useState<(Pick<Finding, 'kind' | 'name'> & { coloured?: string }) | null>(null);
  const findings = subject ? findingsOf(subject.shapes, subject.labelling) : [];
  const isColumn = ({ kind }: Finding): boolean => kind !== 'size' && kind !== 'asymmetry';
  const asymmetry = findings.findIndex(({ kind }) => kind === 'asymmetry');
  const term =
    [
      findings.findIndex(
        ({ kind, name }) => kind === chosen?.kind && name === chosen.name && chosen.coloured === column?.name,
      ),
      column?.sides ? asymmetry : -1,
      findings.findIndex((finding) => isColumn(finding) && finding.name === column?.name),
      asymmetry,
    ].find((place) => place >= 0) ?? 0;
  const effect = useAnswer<AnyEffect>(subject, `effect ${term}`, (api) => api.effect(term));
  if (!subject) return null;
  const finding = findings[term];
  const choose = (place: number): void => {
    const { kind, name } = findings[place];
    const colours = isColumn(findings[place]);
    setChosen({ kind, name, coloured: colours ? name : column?.name });
    if (colours) setView('collection', { labelColumn: name });
  };
  return (
    <>
      <FigureCard
        title={shape.keepsSize ? 'Do size and shape differ?' : 'Does shape differ?'}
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
            <Test {...{ subject, term, finding, effect }} />
          ) : (
            <p className="placeholder hint fill" role="status">
              Shuffling…
            </p>
          )}
        </div>
        <IndividualChoice subject={subject} />
      </FigureCard>
      <DifferenceCard {...{ subject, shape, term, finding, effect }} />
    </>
  );
}

interface TestProps {
  subject: Subject;
  term: number;
  finding: Finding;
  effect: AnyEffect;
}

function Test({ subject, term, finding, effect }: TestProps): ReactNode {
  const { test, caution, notes } = effect;
  return (
    <>
      <TestTable {...{ finding, effect }} keepsSize={!!subject.shapes.shape.keepsSize} />
      {caution && <Notice tone="warning">{caution}</Notice>}
      {'measures' in effect ? (
        <TrendPlot {...{ subject, finding }} trend={effect} />
      ) : 'individuals' in effect ? (
        <Amounts asymmetry={effect} />
      ) : (
        test.anova &&
        test.significance && <Shuffles observed={test.anova.rSquared} shuffled={test.significance.shuffled} />
      )}
      {test.significance && <SizeTable {...{ subject, term }} />}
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
  const title = finding.kind === 'measure' ? finding.name : `Log of ${finding.name}`;
  const plot = useMemo(
    () => ({
      axes: trendAxes(title, trend),
      names: trend.members.map((i) => subject.shapes.specimens[i].name),
    }),
    [title, trend, subject],
  );
  return plot.names.length > 0 && <Scatter {...plot} />;
}

function IndividualChoice({ subject: { labelling, shapes } }: { subject: Subject }): ReactNode {
  if (labelling.columns.length === 0) {
    return (
      <p className="hint">
        Add a table of labels to test groups too.
        {shapes.mirrored.includes(true) && ' With a column “individual”, left and right are compared.'}
      </p>
    );
  }
  return (
    <Choice<string | null>
      label="One individual is each"
      value={individualColumn(labelling)?.name ?? null}
      options={[[null, 'mesh file'], ...labelling.columns.map(({ name }): [string, string] => [name, name])]}
      onChange={chooseIndividuals}
    />
  );
}
