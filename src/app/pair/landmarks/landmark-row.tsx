import { Move, Trash2 } from 'lucide-react';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import type { Landmark } from '../../../mesh/mesh.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { useExploring } from '../exploring.ts';
import { figure } from '../../ui/format.ts';
import { Swatch } from '../panel/swatch.tsx';
import { letter, opposite, type SideName } from '../sides.ts';
import { usePair } from '../store.ts';
import { counterpartStyle } from '../views/symbols.ts';
import { chooseAndShow, counterpartOf, type Counterpart } from './review.ts';
import { deleteLandmarks, isSame, mark, renameLandmark, useLandmarks } from './store.ts';

interface LandmarkRowProps {
  side: SideName;
  index: number;
  landmark: Landmark;
  error: number | null;
}

const statusWords: Record<Counterpart['status'], string> = {
  carried: 'carried',
  uncertain: 'may be lost',
  checked: 'checked',
  missing: 'missing',
  'no-counterpart': 'no counterpart',
};

/** Pointing at a row lights its landmark in the views, and the other way round. */
export function LandmarkRow({
  side,
  index,
  landmark: { label, position },
  error,
}: LandmarkRowProps): ReactNode {
  const id = { side, index };
  const row = useRef<HTMLLIElement>(null);
  const compared = usePair(({ result }) => result !== null);
  const moving = useLandmarks(({ moving }) => isSame(moving, side, index));
  const chosen = useLandmarks(({ chosen }) => isSame(chosen, side, index));
  const status = useLandmarks((state) =>
    index < state.sets[side].points.length ? counterpartOf(state, id).status : 'missing',
  );
  const lit = useExploring(({ litLandmark }) => isSame(litLandmark, side, index));
  useEffect(() => {
    if (chosen) row.current?.scrollIntoView({ block: 'nearest' });
  }, [chosen]);
  const choose = (): void => chooseAndShow(id);
  const light = (): void => useExploring.setState({ litLandmark: { side, index } });
  const dim = (): void => useExploring.setState({ litLandmark: null });
  const notes = [
    !position && status !== 'missing' && `missing on ${letter[side]}`,
    status !== 'carried' && statusWords[status],
    error !== null && figure(error),
  ];
  return (
    <li
      ref={row}
      className={`row tight ${lit ? 'lit' : ''} ${chosen ? 'chosen' : ''}`}
      onPointerEnter={light}
      onPointerLeave={dim}
      onFocus={light}
      onBlur={dim}
    >
      {compared && (
        <Button
          className="icon-only"
          variant="quiet"
          aria-label={`${label} on ${letter[opposite[side]]}: ${statusWords[status]}`}
          aria-pressed={chosen}
          onClick={() => (chosen ? mark('chosen', null) : choose())}
        >
          <Swatch {...counterpartStyle(side, status)} />
        </Button>
      )}
      <LabelField
        onChoose={compared ? choose : undefined}
        label={label}
        name={`Name of landmark ${index + 1} of ${letter[side]}`}
        onRename={(renamed) => renameLandmark(id, renamed)}
      />
      <span className="hint error">
        {moving ? `Pick its place on ${letter[side]}` : notes.filter(Boolean).join(' · ')}
      </span>
      <IconButton
        icon={Move}
        label={`Move ${label} of ${letter[side]}`}
        aria-pressed={moving}
        onClick={() => mark('moving', moving ? null : id)}
      />
      <IconButton
        icon={Trash2}
        label={`Delete ${label} of ${letter[side]}`}
        onClick={() => deleteLandmarks(side, index)}
      />
    </li>
  );
}

/** A click chooses the landmark, and leaves the keys to the review. A double click or Tab is for renaming it. */
function LabelField({
  label,
  name,
  onRename,
  onChoose,
}: {
  label: string;
  name: string;
  onRename(label: string): void;
  onChoose?(): void;
}): ReactNode {
  const [draft, setDraft] = useState<string | null>(null);
  const commit = (): void => {
    const renamed = draft?.trim();
    if (renamed && renamed !== label) onRename(renamed);
    setDraft(null);
  };
  return (
    <input
      className="field"
      aria-label={name}
      value={draft ?? label}
      onChange={({ target }) => setDraft(target.value)}
      title={onChoose && 'Double-click to rename'}
      onMouseDown={(event) => {
        if (!onChoose || event.currentTarget === document.activeElement) return;
        event.preventDefault();
        event.currentTarget.closest('li')?.querySelector('button')?.focus();
        onChoose();
      }}
      onDoubleClick={({ currentTarget }) => (currentTarget.focus(), currentTarget.select())}
      onBlur={commit}
      onKeyDown={({ key, currentTarget }) => {
        if (key === 'Enter') currentTarget.blur();
        if (key === 'Escape') setDraft(null);
      }}
    />
  );
}
