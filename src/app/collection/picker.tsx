import {
  memo,
  useEffect,
  useEffectEvent,
  useId,
  useRef,
  useState,
  type ComponentProps,
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
} from 'react';
import { useShallow } from 'zustand/react/shallow';
import type { Point } from '../../exports/collection/scatter-layout.ts';
import { argMin } from '../../numeric/arrays.ts';
import { useGroups } from './labels.ts';
import { PickBadge } from './marker.tsx';
import { removeSpecimen } from './changes.ts';
import './picker.css';
import { light, pick, useSelection } from './selection.ts';
import { useWindow, WHOLE_UP_TO } from './use-window.ts';

interface PickerProps {
  label: string;
  className: string;
  names: string[];
  /** Puts each option at a point, where the nearest to the pointer is the one meant. */
  places?: Point[];
  /** A drawing behind the options. */
  backdrop?: ReactNode;
  /** Gets the place of a click, and each place of a drag, which then picks nothing. */
  onPress?(place: Point): void;
  /** The content of each option. */
  children: ReactNode[];
}

const REACH = 24;
const PAGE = 10;
/** A pointer that has moved this many pixels is dragging. */
const DRAG = 4;

/** Specimens that share the page's selection, by mouse, touch and keyboard: as rows, tiles or points. */
export function Picker({
  label,
  className,
  names,
  places,
  backdrop,
  onPress,
  children,
}: PickerProps): ReactNode {
  const id = useId();
  const box = useRef<HTMLDivElement>(null);
  const press = useRef<{ start: Point; isDrag: boolean }>(null);
  const [cursorName, setCursorName] = useState('');
  const cursor = Math.max(0, names.indexOf(cursorName));
  const lastPicked = useSelection(({ picked }) => names.indexOf(picked.at(-1) ?? ''));
  const list = useWindow(box, places ? 0 : names.length);
  const reveal = useEffectEvent(() => lastPicked >= 0 && list.reveal(lastPicked));
  useEffect(() => void reveal(), [lastPicked, list.columns]);
  // Among very many points, the backdrop alone draws those that do not stand out.
  const crowd = !!places && names.length > WHOLE_UP_TO;
  const marked = useSelection(useShallow(({ lit, picked }) => (crowd ? [...lit, ...picked] : [])));
  const points = crowd
    ? [...new Set([cursor, ...marked.map((name) => names.indexOf(name))])].filter((k) => k >= 0)
    : places?.map((_, k) => k);
  const shown = points ?? list.shown;

  const pointedAt = (event: MouseEvent): string | undefined => {
    if (!places) return (event.target as Element).closest<HTMLElement>('[role="option"]')?.dataset.name;
    const [left, top] = placeOf(event);
    const gaps = places.map(([x, y]) => (x - left) ** 2 + (y - top) ** 2);
    return gaps[argMin(gaps)] <= REACH ** 2 ? names[argMin(gaps)] : undefined;
  };
  const onClick = (event: MouseEvent): void => {
    if (press.current?.isDrag) return;
    const name = pointedAt(event);
    if (name === undefined) {
      onPress?.(placeOf(event));
      return useSelection.setState({ picked: [] });
    }
    setCursorName(name);
    pick(name, event.shiftKey);
  };
  const onPointerMove = (event: MouseEvent): void => {
    const place = placeOf(event);
    const pressed = event.buttons === 1 ? press.current : null;
    if (pressed && onPress) {
      pressed.isDrag ||= Math.hypot(place[0] - pressed.start[0], place[1] - pressed.start[1]) > DRAG;
      if (pressed.isDrag) return onPress(place);
    }
    light(...[pointedAt(event)].filter((name) => name !== undefined));
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (names.length === 0 || event.ctrlKey || event.metaKey || event.altKey) return;
    const row = list.columns;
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
      list.reveal(next);
    } else if (event.key === 'Enter' || event.key === ' ') pick(names[cursor], event.shiftKey);
    else if (event.key === 'Escape') useSelection.setState({ picked: [] });
    else if (event.key === 'Delete') removeSpecimen(names[cursor]);
    else return;
    event.preventDefault();
  };
  return (
    <div
      ref={box}
      className={`picker ${className} ${list.style ? 'windowed' : ''}`}
      style={list.style}
      role="listbox"
      tabIndex={0}
      aria-label={label}
      aria-multiselectable
      aria-activedescendant={shown.includes(cursor) ? `${id}-${cursor}` : undefined}
      onPointerDown={(event) => (press.current = { start: placeOf(event), isDrag: false })}
      onPointerLeave={() => light()}
      onBlur={() => light()}
      {...{ onClick, onPointerMove, onKeyDown }}
    >
      {backdrop}
      {shown.map((k) => (
        <Option
          key={names[k]}
          id={`${id}-${k}`}
          name={names[k]}
          place={places?.[k]}
          atCursor={k === cursor}
          aria-posinset={k + 1}
          aria-setsize={names.length}
          {...(!places && list.measuring(k))}
        >
          {children[k]}
        </Option>
      ))}
    </div>
  );
}

function placeOf({ currentTarget, clientX, clientY }: MouseEvent): Point {
  const { left, top } = currentTarget.getBoundingClientRect();
  return [clientX - left, clientY - top];
}

interface OptionProps extends ComponentProps<'div'> {
  name: string;
  place?: Point;
  atCursor: boolean;
}

/** Follows the selection by itself, so that a move of the pointer redraws two options and not all. */
const Option = memo(function Option({ name, place, atCursor, children, ...element }: OptionProps): ReactNode {
  const own = useGroups().labelOf(name);
  const pickedAs = useSelection(({ picked }) => picked.indexOf(name));
  const lit = useSelection((state) => state.lit.includes(name));
  const faded = useSelection(({ label }) => label !== null && label !== own);
  return (
    <div
      {...element}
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
