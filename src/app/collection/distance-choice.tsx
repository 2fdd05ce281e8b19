import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { distanceKinds } from '../../shape/distance-matrix.ts';
import { Button } from '../ui/button.tsx';
import { Segmented } from '../ui/segmented.tsx';
import { setView } from '../document/store.ts';
import { changeOptions } from './changes.ts';
import { distancesOf, mayHaveTransport, shownDistance, type CollectionSnapshot } from './store.ts';
import { distanceTitles } from './wording.ts';

/** Switches between the two distances, or offers the second. */
export function DistanceChoice({ snapshot }: { snapshot: CollectionSnapshot }): ReactNode {
  if (!mayHaveTransport(snapshot)) return null;
  if (distancesOf(snapshot).length > 1) {
    return (
      <Segmented
        label="Distance"
        value={shownDistance(snapshot)}
        options={distanceTitles}
        onChange={(distance) => setView('collection', { distance })}
      />
    );
  }
  const addTransport = (): void => {
    changeOptions({ distances: [...distanceKinds] });
    setView('collection', { distance: 'transport' });
  };
  return (
    <Button
      variant="quiet"
      icon={Plus}
      title="Compute the transport distance too. It takes several times as long as Procrustes."
      onClick={addTransport}
    >
      Transport
    </Button>
  );
}
