import type { ReactNode } from 'react';
import { measureRamp, unlabelledMarker } from '../../../exports/collection/markers.ts';
import { Legend } from '../../ui/legend.tsx';
import { useGroups } from '../labels.ts';
import { MarkerIcon } from '../marker.tsx';
import { useSelection } from '../selection.ts';

/** Pressing a group makes it stand out in the plots, the tree and the lists. */
export function GroupKey(): ReactNode {
  const { column, range, markers } = useGroups();
  const chosen = useSelection((state) => state.label);
  if (!column) return null;
  return (
    <div className="group-key" role="group" aria-label={`Groups by ${column.name}`}>
      {range && (
        <Legend title={column.name} ramp={measureRamp} low={String(range[0])} high={String(range[1])} />
      )}
      {[...(range ? [] : markers)].map(([label, marker]) => (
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
