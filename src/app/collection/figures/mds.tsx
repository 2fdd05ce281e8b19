import type { ReactNode } from 'react';
import type { Analysis, CollectionResult } from '../../../collection/result.ts';
import { useLabels } from '../labels.ts';
import { useSelection } from '../selection.ts';
import { namesIn } from '../store.ts';
import { FigureCard } from './figure-card.tsx';
import { PlaneChoice, usePlane } from './plane.tsx';
import { Scatter } from './scatter.tsx';

export function MdsCard({
  result,
  analysis: { kind, mds },
}: {
  result: CollectionResult;
  analysis: Analysis;
}): ReactNode {
  const [plane, setPlane, axes] = usePlane('MDS', mds);
  const column = useLabels(({ matched, groups }) =>
    matched?.analyses === result.analyses && !groups.range ? groups.column : null,
  );
  const verdict = column?.classifications.find((classification) => classification.kind === kind);
  return (
    <FigureCard
      title="Map of likeness (MDS)"
      explanation="Multidimensional scaling places the specimens so that gaps on the page follow their distances as well as two axes can. Labels only colour the points: they play no part in placing them."
      controls={<PlaneChoice count={mds.length} plane={plane} onChange={setPlane} />}
    >
      <Scatter axes={axes} names={namesIn(result)} />
      {column && verdict && (
        <button type="button" className="link score" onClick={() => useSelection.setState({ page: 'tree' })}>
          {verdict.correct} of {verdict.total} lie nearest to their own {column.name}
          <span className="hint"> ({Math.round(verdict.chance * verdict.total)} by chance)</span>
        </button>
      )}
    </FigureCard>
  );
}
