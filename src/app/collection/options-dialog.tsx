import { useState, type ReactNode } from 'react';
import { distanceKinds } from '../../collection/distance-matrix.ts';
import { pseudolandmarkCounts } from '../../collection/pseudolandmarks.ts';
import { Button } from '../ui/button.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { Segmented } from '../ui/segmented.tsx';
import { Setting } from '../ui/setting.tsx';
import { rerun } from './run.ts';
import { Storage } from './storage.tsx';
import { mayHaveTransport, type CollectionSnapshot } from './store.ts';

export function OptionsDialog({
  snapshot,
  onClose,
}: {
  snapshot: CollectionSnapshot;
  onClose(): void;
}): ReactNode {
  const { options } = snapshot;
  const hadBoth = options.distances.length > 1;
  const [both, setBoth] = useState(hadBoth);
  const [pseudolandmarks, setPseudolandmarks] = useState(options.pseudolandmarks);
  const apply = (): void => {
    onClose();
    if (both === hadBoth && pseudolandmarks === options.pseudolandmarks) return;
    rerun({
      options: { ...options, pseudolandmarks, distances: both ? [...distanceKinds] : ['procrustes'] },
    });
  };
  return (
    <Dialog
      title="Collection options"
      description="Pairs that this browser has stored are not computed again."
      onClose={onClose}
    >
      <form
        className="stack settings"
        onSubmit={(event) => {
          event.preventDefault();
          apply();
        }}
      >
        {mayHaveTransport(snapshot) && (
          <Setting
            title="Distances"
            hint="Transport takes several times as long, and tells species apart less well."
          >
            <Segmented
              label="Distances"
              value={both ? 'both' : 'one'}
              options={{ one: 'Procrustes', both: 'And transport' }}
              onChange={(choice) => setBoth(choice === 'both')}
            />
          </Setting>
        )}
        <Setting
          title="Pseudolandmarks"
          hint="Points that are the same on every specimen. The common pose, the mean shape and the PCA rest on them."
        >
          <input
            className="field"
            type="number"
            required
            aria-label="Pseudolandmarks"
            min={pseudolandmarkCounts.min}
            max={pseudolandmarkCounts.max}
            defaultValue={pseudolandmarks}
            onChange={({ target }) => setPseudolandmarks(target.valueAsNumber)}
          />
        </Setting>
        <Storage />
        <div className="row">
          <Button className="push" variant="primary" type="submit">
            Apply
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
