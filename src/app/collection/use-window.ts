import { useVirtualizer } from '@tanstack/react-virtual';
import { min, range } from 'd3-array';
import { useLayoutEffect, useState, type CSSProperties, type RefObject } from 'react';
import { shallow } from 'zustand/shallow';

/** A list of up to this many options is on the page whole, where the browser's own search finds them. */
export const WHOLE_UP_TO = 200;

const USUAL_ROW = 28;

/** The part of a list that is on the page. */
export interface ListWindow {
  /** The indices of its options. */
  shown: number[];
  columns: number;
  /** The room of the rows above and below them, for the list's style. */
  style?: CSSProperties;
  /** For an option's element: the first of each row tells how high that is. */
  measuring(index: number): { ref?(element: Element | null): void; 'data-index'?: number };
  /** Scrolls the list alone, where `scrollIntoView` would move the page too. */
  reveal(index: number): void;
}

/** Keeps only the rows in sight of a long list or grid of `count` options. */
export function useWindow(box: RefObject<HTMLElement | null>, count: number): ListWindow {
  const long = count > WHOLE_UP_TO;
  const [{ columns, gap, height }, setGrid] = useState({ columns: 1, gap: 0, height: USUAL_ROW });
  const rows = useVirtualizer({
    enabled: long,
    count: Math.ceil(count / columns),
    getScrollElement: () => box.current,
    estimateSize: () => height,
    initialRect: { width: 0, height: USUAL_ROW },
    gap,
    overscan: columns > 1 ? 1 : 8,
    useFlushSync: false,
  });
  useLayoutEffect(() => {
    const list = box.current;
    if (!list) return;
    const resizes = new ResizeObserver(() => {
      const { gridTemplateColumns, rowGap } = getComputedStyle(list);
      const columns = gridTemplateColumns.split(' ').length;
      // Exact where all rows are alike, as a drawing behind them needs.
      const height = min(list.querySelectorAll('[role="option"]'), ({ clientHeight }) => clientHeight);
      const grid = { columns, gap: parseFloat(rowGap) || 0, height: height || USUAL_ROW };
      setGrid((before) => (shallow(before, grid) ? before : grid));
    });
    resizes.observe(list);
    return () => resizes.disconnect();
  }, [box]);
  useLayoutEffect(() => rows.measure(), [rows, columns, height]);

  if (!long)
    return {
      shown: range(count),
      columns,
      measuring: () => ({}),
      reveal: (index) => revealIn(box.current, index),
    };
  const items = rows.getVirtualItems();
  const [first, last] = [items.at(0), items.at(-1)];
  const room = {
    '--above': `${first?.start ?? 0}px`,
    '--below': `${rows.getTotalSize() - (last?.end ?? 0)}px`,
  };
  return {
    shown: first && last ? range(first.index * columns, Math.min(count, (last.index + 1) * columns)) : [],
    columns,
    style: room as CSSProperties,
    measuring: (index) =>
      index % columns === 0 ? { ref: rows.measureElement, 'data-index': index / columns } : {},
    reveal: (index) => rows.scrollToIndex(Math.floor(index / columns)),
  };
}

function revealIn(list: HTMLElement | null, index: number): void {
  const option = list?.querySelectorAll<HTMLElement>('[role="option"]')[index];
  if (!list || !option) return;
  const lowest = option.offsetTop + option.offsetHeight - list.clientHeight;
  list.scrollTop = Math.min(option.offsetTop, Math.max(lowest, list.scrollTop));
}
