import type { ReactNode } from 'react';
import { unlabelledMarker } from '../../../exports/collection/markers.ts';
import { useGroups } from '../labels.ts';
import { MarkerIcon } from '../marker.tsx';
import { useSelection } from '../selection.ts';

/** Pressing a group makes it stand out in the plots, the tree and the lists. */
export function GroupKey(): ReactNode {
  const { column, markers } = useGroups();
  const chosen = useSelection((state) => state.label);
  if (!column) return null;
  return (
    <div className="group-key" role="group" aria-label={`Groups by ${column.name}`}>
      {[...markers].map(([label, marker]) => (
        <button
          key={label}
          type="button"
          className="row tight"
          aria-pressed={label === chosen}
          onClick={() => useSelection.setState({ label: label === chosen ? null : label })}
        >
          <MarkerIcon marker={marker} />
          <span className="truncate">{label}</span>
        </button>
      ))}
      {column.values.includes(null) && (
        <span className="row tight hint">
          <MarkerIcon marker={unlabelledMarker} /> no label
        </span>
      )}
    </div>
  );
}
