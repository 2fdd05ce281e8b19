import { useState, type ReactNode } from 'react';
import type { DistanceKind } from '../../../shape/distance-matrix.ts';
import type { LabelColumn } from '../../../collection/intake/labelling.ts';
import type { CollectionResult } from '../../../collection/result.ts';
import { Notice } from '../../ui/notice.tsx';
import { isAlone, useGroups, useLabels } from '../labels.ts';
import { MarkerIcon } from '../marker.tsx';
import { light, useSelection } from '../selection.ts';
import { namesIn } from '../store.ts';
import { distanceTitles } from '../wording.ts';
import { FigureCard } from './figure-card.tsx';

const FIRST_LISTED = 50;

export function Classification({
  result,
  kind,
}: {
  result: CollectionResult;
  kind: DistanceKind;
}): ReactNode {
  const { matched, groups } = useLabels();
  const { column } = groups;
  return (
    <FigureCard
      title="Classification"
      explanation="Leave-one-out: each labelled specimen is given the label of its nearest labelled neighbour, and counts as right if that is its own. The only member of a group is always misplaced."
    >
      {!matched && (
        <div className="fill placeholder">
          <strong>Do the shapes agree with your groups?</strong>
          <p className="hint">
            Drop a CSV table with a column of specimen names and a column for each kind of label, such as
            genus or diet.
          </p>
        </div>
      )}
      {matched?.analyses === result.analyses && column && (
        <div
          className="stack scrolling"
          tabIndex={0}
          role="group"
          aria-label="Scores and misplaced specimens"
        >
          <Scores
            columns={matched.columns}
            chosen={column}
            kinds={result.analyses.map((analysis) => analysis.kind)}
          />
          <Misplaced {...{ column, kind }} names={namesIn(result)} />
          {matched.warnings.map((warning) => (
            <Notice key={warning} tone="warning">
              {warning}
            </Notice>
          ))}
        </div>
      )}
    </FigureCard>
  );
}

function Scores({
  columns,
  chosen,
  kinds,
}: {
  columns: LabelColumn[];
  chosen: LabelColumn;
  kinds: DistanceKind[];
}): ReactNode {
  return (
    <table className="figures-table">
      <thead>
        <tr>
          <th scope="col">Label</th>
          {kinds.map((kind) => (
            <th key={kind} scope="col">
              Right by {distanceTitles[kind]}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {columns.map((column) => (
          <tr key={column.name} className={column === chosen ? 'chosen' : ''}>
            <th scope="row">{column.name}</th>
            {column.classifications.map(({ kind, correct, total }) => (
              <td key={kind}>
                {correct} of {total} <span className="hint">({Math.round((100 * correct) / total)}%)</span>
              </td>
            ))}
            {column.classifications.length === 0 && (
              <td colSpan={kinds.length}>Fewer than two have this label</td>
            )}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Misplaced({
  column,
  kind,
  names,
}: {
  column: LabelColumn;
  kind: DistanceKind;
  names: string[];
}): ReactNode {
  const misplaced = column.classifications.find((classification) => classification.kind === kind)?.misplaced;
  const [unfolded, setUnfolded] = useState(false);
  if (!misplaced) return null;
  const lists = [
    {
      title: `Misplaced by ${column.name}`,
      list: misplaced.filter(({ specimen }) => !isAlone(column, specimen)),
    },
    {
      title: `Alone in their ${column.name}, so never right`,
      list: misplaced.filter(({ specimen }) => isAlone(column, specimen)),
    },
  ];
  if (misplaced.length === 0)
    return <p>No specimen is misplaced: each lies nearest to one of its own {column.name}.</p>;
  return lists
    .filter(({ list }) => list.length > 0)
    .map(({ title, list }) => (
      <div key={title} className="stack misplaced">
        <h3>
          {title} <span className="hint">{list.length}</span>
        </h3>
        <ul aria-label={title}>
          {(unfolded ? list : list.slice(0, FIRST_LISTED)).map(({ specimen, nearest }) => (
            <Mismatch key={specimen} pair={[names[specimen], names[nearest]]} />
          ))}
        </ul>
        {!unfolded && list.length > FIRST_LISTED && (
          <button type="button" className="link" onClick={() => setUnfolded(true)}>
            Show all {list.length}
          </button>
        )}
      </div>
    ));
}

function Mismatch({ pair }: { pair: string[] }): ReactNode {
  const { labelOf, markerOf } = useGroups();
  const [own, nearest] = pair.map((name) => (
    <span key={name} className="row tight">
      <MarkerIcon marker={markerOf(name)} />
      <span className="truncate">{name}</span> <span className="hint truncate label">{labelOf(name)}</span>
    </span>
  ));
  return (
    <li>
      <button
        type="button"
        onClick={() => useSelection.setState({ picked: pair })}
        onPointerEnter={() => light(...pair)}
        onPointerLeave={() => light()}
      >
        {own} <span className="hint">is nearest to</span> {nearest}
      </button>
    </li>
  );
}
