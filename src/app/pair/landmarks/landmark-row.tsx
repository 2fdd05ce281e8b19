import { Move, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Landmark } from '../../../mesh/mesh.ts';
import { IconButton } from '../../ui/button.tsx';
import { useExploring } from '../exploring.ts';
import { figure } from '../../ui/format.ts';
import { letter, type SideName } from '../sides.ts';
import { changeLandmark, deleteLandmark, useLandmarks } from './store.ts';

interface LandmarkRowProps {
  side: SideName;
  index: number;
  landmark: Landmark;
  error: number | null;
}

/** Pointing at a row lights its landmark in the views, and the other way round. */
export function LandmarkRow({
  side,
  index,
  landmark: { label, position },
  error,
}: LandmarkRowProps): ReactNode {
  const moving = useLandmarks(({ moving }) => moving?.side === side && moving.index === index);
  const lit = useExploring(({ litLandmark }) => litLandmark?.side === side && litLandmark.index === index);
  const light = (): void => useExploring.setState({ litLandmark: { side, index } });
  const dim = (): void => useExploring.setState({ litLandmark: null });
  const state = position ? error !== null && figure(error) : 'missing';
  return (
    <li
      className={`row tight ${lit ? 'lit' : ''}`}
      onPointerEnter={light}
      onPointerLeave={dim}
      onFocus={light}
      onBlur={dim}
    >
      <LabelField
        label={label}
        name={`Name of landmark ${index + 1} of ${letter[side]}`}
        onRename={(renamed) => changeLandmark(side, index, { label: renamed })}
      />
      <span className="hint error">{moving ? `Pick its place on ${letter[side]}` : state}</span>
      <IconButton
        icon={Move}
        label={`Move ${label} of ${letter[side]}`}
        aria-pressed={moving}
        onClick={() => useLandmarks.setState({ moving: moving ? null : { side, index } })}
      />
      <IconButton
        icon={Trash2}
        label={`Delete ${label} of ${letter[side]}`}
        onClick={() => deleteLandmark(side, index)}
      />
    </li>
  );
}

/** A new name is one step of the undo list, taken on Enter or on leaving the field. */
function LabelField({
  label,
  name,
  onRename,
}: {
  label: string;
  name: string;
  onRename(label: string): void;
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
      onBlur={commit}
      onKeyDown={({ key }) => {
        if (key === 'Enter') commit();
        if (key === 'Escape') setDraft(null);
      }}
    />
  );
}
