import { useState, type ReactNode } from 'react';
import type { DistanceKind } from '../../../shape/distance-matrix.ts';
import type { LabelColumn } from '../../../collection/intake/labelling.ts';
import type { CollectionResult } from '../../../collection/result.ts';
import type { Classification as Found } from '../../../collection/statistics/classification.ts';
import { measureIn } from '../../../collection/statistics/measures.ts';
import { someOf } from '../../../mesh/wording.ts';
import { Notice } from '../../ui/notice.tsx';
import { useGroups, useLabels } from '../labels.ts';
import { MarkerIcon } from '../marker.tsx';
import { light, useSelection } from '../selection.ts';
import { namesIn } from '../store.ts';
import { distanceTitles } from '../wording.ts';
import { FigureCard } from './figure-card.tsx';

const FIRST_LISTED = 50;
/** A wider table does not fit the card. confusion.csv has every group. */
const MOST_CONFUSED = 8;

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
      explanation="Each labelled specimen is given the label of its nearest in another individual, and counts as right if that is its own. Numbers, and groups of one individual, are not scored."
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
          <Confusion {...{ column, kind }} />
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
            {column.classifications.length === 0 ? (
              <td colSpan={kinds.length} className="hint">
                {whyUnscored(column)}
              </td>
            ) : (
              kinds.map((kind) => (
                <Score key={kind} found={column.classifications.find((own) => own.kind === kind)} />
              ))
            )}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function whyUnscored({ sides, values }: LabelColumn): string {
  if (sides) return `${sides.total - sides.contradicted.length} of ${sides.total} agree with the sides found`;
  return measureIn(values) ? 'Numbers are not classified' : 'No groups to tell apart';
}

function Score({ found }: { found?: Found }): ReactNode {
  if (!found) return <td />;
  const { correct, total, chance } = found;
  return (
    <td>
      {correct} of {total}{' '}
      <span className="hint">
        ({Math.round((100 * correct) / total)}%; {Math.round(100 * chance)}% by chance)
      </span>
    </td>
  );
}

function Confusion({ column, kind }: { column: LabelColumn; kind: DistanceKind }): ReactNode {
  const cells = column.classifications.find((own) => own.kind === kind)?.confusion ?? [];
  const rows = [...new Set(cells.map(({ label }) => label))];
  const labels = [...new Set([...rows, ...cells.map(({ takenFor }) => takenFor)])];
  if (labels.length < 2 || labels.length > MOST_CONFUSED) return null;
  return (
    <table className="figures-table confusion" aria-label={`Confusion table of ${column.name}`}>
      <thead>
        <tr>
          <th scope="col">Taken for →</th>
          {labels.map((label) => (
            <th key={label} scope="col" title={label}>
              {label}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <tr key={row}>
            <th scope="row" title={row}>
              {row}
            </th>
            {labels.map((other) => {
              const count =
                cells.find(({ label, takenFor }) => label === row && takenFor === other)?.count ?? 0;
              return (
                <td key={other} className={count === 0 ? 'hint' : ''}>
                  {row === other ? <strong>{count}</strong> : count}
                </td>
              );
            })}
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
  const found = column.classifications.find((classification) => classification.kind === kind);
  const [unfolded, setUnfolded] = useState(false);
  if (!found) return null;
  const { misplaced, alone } = found;
  const title = `Misplaced by ${column.name}`;
  return (
    <div className="stack misplaced">
      {misplaced.length === 0 ? (
        <p>No specimen is misplaced: each lies nearest to one of its own {column.name}.</p>
      ) : (
        <>
          <h3>
            {title} <span className="hint">{misplaced.length}</span>
          </h3>
          <ul aria-label={title}>
            {(unfolded ? misplaced : misplaced.slice(0, FIRST_LISTED)).map(({ specimen, nearest }) => (
              <Mismatch key={specimen} pair={[names[specimen], names[nearest]]} />
            ))}
          </ul>
        </>
      )}
      {!unfolded && misplaced.length > FIRST_LISTED && (
        <button type="button" className="link" onClick={() => setUnfolded(true)}>
          Show all {misplaced.length}
        </button>
      )}
      {alone.length > 0 && (
        <p className="hint">
          Not scored, as no other individual has their {column.name}:{' '}
          {someOf(
            alone.map((i) => names[i]),
            10,
          )}
          .
        </p>
      )}
    </div>
  );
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
