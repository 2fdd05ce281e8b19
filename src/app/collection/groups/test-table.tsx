import type { ReactNode } from 'react';
import type { ShapeTest } from '../../../collection/statistics/shape-test.ts';
import { percent, pFigure } from '../../../collection/statistics/wording.ts';

const LEVEL = 0.05;

interface TestTableProps {
  name: string;
  test: ShapeTest;
  afterSize: ShapeTest | null;
}

/** The verdict in words, over the figures that a paper would quote. */
export function TestTable({ name, test, afterSize }: TestTableProps): ReactNode {
  const { anova, significance, refusal, paired } = test;
  if (!anova || !significance)
    return (
      <output className="finding" aria-label="Finding">
        {refusal}
      </output>
    );
  const share = `${percent(anova.rSquared)} of the variation${paired ? `, and ${percent(anova.partialRSquared)} of that within individuals` : ''}`;
  return (
    <>
      <output className="finding" aria-label="Finding">
        {significance.p <= LEVEL
          ? `Shape differs by ${name}, which goes with ${share}.`
          : `No difference by ${name} is shown: its ${share} could be chance.`}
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
          <Row title={name} test={test} />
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
