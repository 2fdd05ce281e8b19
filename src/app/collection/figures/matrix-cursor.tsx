import { openInPairView } from '../open-pair.ts';
import {
  useId,
  useState,
  type CSSProperties,
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
} from 'react';
import { light, useSelection } from '../selection.ts';
import { distanceText } from '../wording.ts';

type Cell = [row: number, column: number];

interface CursorProps {
  /** In the order of the rows. */
  names: string[];
  valueAt(row: number, column: number): number;
  children: ReactNode;
}

const arrows: Record<string, Cell | undefined> = {
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
};
const STRIDE = 10;

/** Reads and picks the cells of a heat map, and marks the page's selection on it. */
export function MatrixCursor({ names, valueAt, children }: CursorProps): ReactNode {
  const helpId = useId();
  const [cursor, setCursor] = useState<Cell | null>(null);
  const clamp = (index: number): number => Math.min(names.length - 1, Math.max(0, Math.floor(index)));
  const namesOf = (cell: Cell): string[] => [...new Set(cell.map((index) => names[index]))];
  const moveTo = (cell: Cell | null): void => {
    setCursor(cell);
    light(...(cell ? namesOf(cell) : []));
  };
  const cellAt = ({ currentTarget, clientX, clientY }: MouseEvent): Cell => {
    const { left, top, width } = currentTarget.getBoundingClientRect();
    return [
      clamp((names.length * (clientY - top)) / width),
      clamp((names.length * (clientX - left)) / width),
    ];
  };
  const choose = (cell: Cell, open: boolean): void => {
    const picked = namesOf(cell);
    useSelection.setState({ picked });
    if (open && picked.length === 2) void openInPairView(picked);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const [row, column] = cursor ?? [0, 0];
    const [step, stride] = [arrows[event.key], event.shiftKey ? STRIDE : 1];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (step) moveTo([clamp(row + stride * step[0]), clamp(column + stride * step[1])]);
    else if (event.key === 'Enter' || event.key === ' ') choose([row, column], event.key === 'Enter');
    else if (event.key === 'Escape') useSelection.setState({ picked: [] });
    else return;
    event.preventDefault();
  };
  const reading = cursor && Math.max(...cursor) < names.length ? cursor : null;
  return (
    <div
      className="cells"
      role="application"
      tabIndex={0}
      aria-label="Distance matrix"
      aria-describedby={helpId}
      onPointerMove={(event) => moveTo(cellAt(event))}
      onPointerLeave={() => moveTo(null)}
      onFocus={() => cursor ?? moveTo([0, 1])}
      onBlur={() => moveTo(null)}
      onClick={(event) => choose(cellAt(event), event.detail > 1)}
      onKeyDown={onKeyDown}
    >
      {children}
      <Highlight names={names} kind="lit" />
      <Highlight names={names} kind="picked" />
      <div aria-live="polite">
        {reading && (
          <p className="readout" style={beside(reading, names.length)}>
            <span className="truncate">{names[reading[0]]}</span>{' '}
            <span className="truncate">{names[reading[1]]}</span>{' '}
            <strong>{distanceText(valueAt(...reading))}</strong>
          </p>
        )}
      </div>
      <p id={helpId} className="keys hint">
        Arrows move · Space chooses · Enter opens
      </p>
    </div>
  );
}

/** One specimen is a row and a column. Two are the cells where theirs cross. */
function Highlight({ names, kind }: { names: string[]; kind: 'lit' | 'picked' }): ReactNode {
  const rows = useSelection((state) => state[kind]).map((name) => names.indexOf(name));
  if (rows.length === 0 || rows.includes(-1)) return null;
  const span = (index?: number): string[] =>
    index === undefined ? ['0', '100%'] : [index, 1].map((cells) => `${(100 * cells) / names.length}%`);
  return [rows.at(0), rows.at(1)].map((_, k, both) => {
    const [[top, height], [left, width]] = [span(both[k]), span(both[1 - k])];
    return <div key={k} className={`highlight ${kind}`} style={{ top, height, left, width }} />;
  });
}

/** On the side of the cell that has more room. */
function beside([row, column]: Cell, count: number): CSSProperties {
  const past = (index: number): string => `calc(${(100 * (index + 1)) / count}% + 6px)`;
  return {
    ...(row < count / 2 ? { top: past(row) } : { bottom: past(count - 1 - row) }),
    ...(column < count / 2 ? { left: past(column) } : { right: past(count - 1 - column) }),
  };
}
