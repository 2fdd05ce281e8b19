import type { ReactNode } from 'react';
import type { ModelQuality } from '../../../shape/atlas.ts';
import { Popover } from '../../ui/tip.tsx';

const percent = (share: number, digits: number): string => `${(100 * share).toFixed(digits)}%`;

/** One line on how well the model holds a new specimen, which opens the whole table. */
export function ModelQualityLink({ quality }: { quality: ModelQuality[] }): ReactNode {
  const last = quality.at(-1);
  if (!last) return null;
  return (
    <Popover
      label="The model’s quality"
      trigger={
        <button type="button" className="link">
          It fits a new specimen to {percent(last.generalization, 2)} of its size
        </button>
      }
    >
      <table className="model-quality">
        <thead>
          <tr>
            {['Modes', 'Compactness', 'Generalization', 'Specificity'].map((title) => (
              <th key={title}>{title}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {quality.map(({ modes, compactness, generalization, specificity }) => (
            <tr key={modes}>
              <td>{modes}</td>
              <td>{percent(compactness, 0)}</td>
              <td>{percent(generalization, 2)}</td>
              <td>{percent(specificity, 2)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <p className="hint">
        Compactness is the share of the variance that the modes hold. Generalization is the mean gap to a scan
        that the model has not learnt from, and specificity that from a random shape to the most similar scan.
        Size is the square root of the area.
      </p>
    </Popover>
  );
}
