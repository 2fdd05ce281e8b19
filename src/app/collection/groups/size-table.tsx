import type { ReactNode } from 'react';
import { shortly } from '../../../collection/statistics/sizes.ts';
import { pFigure } from '../../../collection/statistics/wording.ts';
import type { Subject } from '../../../workers/groups/worker.ts';
import { useAnswer } from './asking.ts';

/** More groups' means than this do not fit across the card. */
const MOST_MEANS = 3;

/** Whether centroid size and each measurement go with a column of labels. */
export function SizeTable({ subject, term }: { subject: Subject; term: number }): ReactNode {
  const sizes = useAnswer(subject, `sizes ${term}`, (api) => api.sizes(term));
  if (!sizes?.length) return null;
  const labels = sizes[0].means.length > MOST_MEANS ? [] : sizes[0].means.map(([label]) => label);
  return (
    <table className="figures-table" aria-label="Tests of size">
      <thead>
        <tr>
          {['Does size differ?', ...labels, 'R²', 'p'].map((title, k) => (
            <th key={k} scope="col">
              {title}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {sizes.map(({ name, means, test: { anova, significance } }) => (
          <tr key={name}>
            <th scope="row">{name}</th>
            {labels.map((label) => (
              <td key={label}>{means.map(([own, mean]) => (own === label ? shortly(mean) : ''))}</td>
            ))}
            <td>{anova?.rSquared.toFixed(3)}</td>
            <td>{significance ? pFigure(significance.p) : 'no test'}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
