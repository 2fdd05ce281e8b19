import type { ReactNode } from 'react';
import type { Effect } from '../../../collection/statistics/effects.ts';
import type { Finding } from '../../../collection/statistics/findings.ts';
import { LEVEL, type ShapeTest } from '../../../collection/statistics/shape-test.ts';
import { percent, pFigure } from '../../../collection/statistics/wording.ts';

interface TestTableProps {
  finding: Finding;
  effect: Effect;
  keepsSize: boolean;
}

/** The verdict in words, over the figures that a paper would quote. */
export function TestTable({
  finding: { name, kind },
  effect: { test, afterSize },
  keepsSize,
}: TestTableProps): ReactNode {
  const { anova, significance, refusal, paired } = test;
  if (!anova || !significance)
    return (
      <output className="finding" aria-label="Finding">
        {refusal}
      </output>
    );
  const share = `${percent(anova.rSquared)} of the variation${paired ? `, and ${percent(anova.partialRSquared)} of that within individuals` : ''}`;
  const directional = `${percent(anova.partialRSquared)} of the asymmetry`;
  const [shown, notShown] =
    kind === 'asymmetry'
      ? [
          `The sides differ in one direction, which is ${directional}.`,
          `No directional asymmetry is shown: its ${directional} could be chance.`,
        ]
      : [
          `${keepsSize ? 'Size and shape together differ' : 'Shape differs'} by ${name}, which goes with ${share}.`,
          `No difference by ${name} is shown: its ${share} could be chance.`,
        ];
  return (
    <>
      <output className="finding" aria-label="Finding">
        {significance.p <= LEVEL ? shown : notShown}
      </output>
      <table className="figures-table">
        <thead>
          <tr>
            {['Test', 'R²', 'df', 'F', 'Z', 'p'].map((title) => (
              <th key={title} scope="col">
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          <Row title={kind === 'asymmetry' ? 'directional' : name} test={test} />
          {afterSize && <Row title="after size" test={afterSize} />}
        </tbody>
      </table>
    </>
  );
}

function Row({ title, test: { anova, significance } }: { title: string; test: ShapeTest }): ReactNode {
  if (!anova || !significance) return null;
  return (
    <tr>
      <th scope="row">{title}</th>
      <td>{anova.rSquared.toFixed(3)}</td>
      <td>
        {anova.df}, {anova.residualDf}
      </td>
      <td>{anova.f.toFixed(2)}</td>
      <td>{significance.z.toFixed(2).replace('-', '−')}</td>
      <td>{pFigure(significance.p)}</td>
    </tr>
  );
}
