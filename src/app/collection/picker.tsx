import {
  memo,
  useEffect,
  useId,
  useRef,
  useState,
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
} from 'react';
import type { Point } from '../../exports/collection/scatter-layout.ts';
import { argMin } from '../../numeric/arrays.ts';
import { useGroups } from './labels.ts';
import { PickBadge } from './marker.tsx';
import { removeSpecimen } from './open.ts';
import './picker.css';
import { light, pick, useSelection } from './selection.ts';

interface PickerProps {
  label: string;
  className: string;
  names: string[];
  /** Puts each option at a point, where the nearest to the pointer is the one meant. */
  places?: Point[];
  /** A drawing behind the options. */
  backdrop?: ReactNode;
  /** The content of each option. */
  children: ReactNode[];
}

const REACH = 24;
const PAGE = 10;

/** Specimens that share the page's selection, by mouse, touch and keyboard: as rows, tiles or points. */
export function Picker({ label, className, names, places, backdrop, children }: PickerProps): ReactNode {
  const id = useId();
  const box = useRef<HTMLDivElement>(null);
  const [cursorName, setCursorName] = useState('');
  const cursor = Math.max(0, names.indexOf(cursorName));
  const lastPicked = useSelection(({ picked }) => names.indexOf(picked.at(-1) ?? ''));
  const option = (index: number): HTMLElement | null => document.getElementById(`${id}-${index}`);
  useEffect(() => reveal(box.current, document.getElementById(`${id}-${lastPicked}`)), [id, lastPicked]);

  const pointedAt = ({ target, currentTarget, clientX, clientY }: MouseEvent): string | undefined => {
    if (!places) return (target as Element).closest<HTMLElement>('[role="option"]')?.dataset.name;
    const { left, top } = currentTarget.getBoundingClientRect();
    const gaps = places.map(([x, y]) => Math.hypot(left + x - clientX, top + y - clientY));
    return gaps[argMin(gaps)] <= REACH ? names[argMin(gaps)] : undefined;
  };
  const onClick = (event: MouseEvent): void => {
    const name = pointedAt(event);
    if (name === undefined) return useSelection.setState({ picked: [] });
    setCursorName(name);
    pick(name, event.shiftKey);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (names.length === 0 || event.ctrlKey || event.metaKey || event.altKey) return;
    const row = places
      ? 1
      : Math.max(
          1,
          names.findIndex((_, k) => option(k)?.offsetTop !== option(0)?.offsetTop),
        );
    const steps: Record<string, number | undefined> = {
      ArrowLeft: -1,
      ArrowRight: 1,
      ArrowUp: -row,
      ArrowDown: row,
      PageUp: -PAGE * row,
      PageDown: PAGE * row,
      Home: -Infinity,
      End: Infinity,
    };
    const step = steps[event.key];
    if (step !== undefined) {
      const next = Math.min(names.length - 1, Math.max(0, cursor + step));
      setCursorName(names[next]);
      light(names[next]);
      reveal(box.current, option(next));
    } else if (event.key === 'Enter' || event.key === ' ') pick(names[cursor], event.shiftKey);
    else if (event.key === 'Escape') useSelection.setState({ picked: [] });
    else if (event.key === 'Delete') removeSpecimen(names[cursor]);
    else return;
    event.preventDefault();
  };
  return (
    <div
      ref={box}
      className={`picker ${className}`}
      role="listbox"
      tabIndex={0}
      aria-label={label}
      aria-multiselectable
      aria-activedescendant={names.length > 0 ? `${id}-${cursor}` : undefined}
      onPointerMove={(event) => light(...[pointedAt(event)].filter((name) => name !== undefined))}
      onPointerLeave={() => light()}
      onBlur={() => light()}
      {...{ onClick, onKeyDown }}
    >
      {backdrop}
      {names.map((name, k) => (
        <Option key={name} id={`${id}-${k}`} name={name} place={places?.[k]} atCursor={k === cursor}>
          {children[k]}
        </Option>
      ))}
    </div>
  );
}

interface OptionProps {
  id: string;
  name: string;
  place?: Point;
  atCursor: boolean;
  children: ReactNode;
}

/** Follows the selection by itself, so that a move of the pointer redraws two options and not all. */
const Option = memo(function Option({ id, name, place, atCursor, children }: OptionProps): ReactNode {
  const own = useGroups().labelOf(name);
  const pickedAs = useSelection(({ picked }) => picked.indexOf(name));
  const lit = useSelection((state) => state.lit.includes(name));
  const faded = useSelection(({ label }) => label !== null && label !== own);
  return (
    <div
      id={id}
      role="option"
      aria-selected={pickedAs >= 0}
      data-name={name}
      className={`${lit ? 'lit' : ''} ${faded ? 'faded' : ''} ${atCursor ? 'at-cursor' : ''}`}
      style={place && { left: place[0], top: place[1] }}
    >
      {children}
      {pickedAs >= 0 && <PickBadge place={pickedAs} />}
    </div>
  );
});

/** Scrolls the list alone, where `scrollIntoView` would move the page too. */
function reveal(list: HTMLElement | null, option: HTMLElement | null): void {
  if (!list || !option) return;
  const lowest = option.offsetTop + option.offsetHeight - list.clientHeight;
  list.scrollTop = Math.min(option.offsetTop, Math.max(lowest, list.scrollTop));
}
