import type { ReactNode } from 'react';
import type { Asymmetry } from '../../../collection/statistics/asymmetry.ts';
import { withCommas } from '../../../mesh/wording.ts';
import { figure } from '../../ui/format.ts';
import { Tip } from '../../ui/tip.tsx';

const MOST_ROWS = 50;

/** Each individual's own asymmetry, the greatest first. */
export function Amounts({ asymmetry: { individuals } }: { asymmetry: Asymmetry }): ReactNode {
  const ranked = individuals.toSorted((a, b) => b.total - a.total).slice(0, MOST_ROWS);
  return (
    <>
      <table className="figures-table amounts" aria-label="Asymmetry of each individual">
        <thead>
          <tr>
            {['Individual', 'Gap', 'Fluctuating', 'Total'].map((title) => (
              <th key={title} scope="col">
                {title}
              </th>
            ))}
            <td>
              <Tip about="the amounts">
                Total is the Procrustes distance between an individual’s two sides. Fluctuating is the same
                without the directional part, which all share; it includes the error of scanning and fitting.
                Gap is the RMS distance between the two sides’ surfaces, in the files’ units.
              </Tip>
            </td>
          </tr>
        </thead>
        <tbody>
          {ranked.map(({ name, members, gap, fluctuating, total }) => (
            <tr key={members[0]}>
              <th scope="row">{name}</th>
              <td>{Number(gap.toPrecision(2))}</td>
              <td>{figure(fluctuating)}</td>
              <td>{figure(total)}</td>
              <td>
                <div className="bar" style={{ width: `${(100 * total) / (ranked[0].total || 1)}%` }} />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {ranked.length < individuals.length && (
        <span className="hint">Export has all {withCommas(individuals.length)}.</span>
      )}
    </>
  );
}
