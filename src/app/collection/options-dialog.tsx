import { useState, type ReactNode } from 'react';
import { distanceKinds, pairCount } from '../../shape/distance-matrix.ts';
import { atlasCounts, atlasVertices, pseudolandmarkCounts } from '../../collection/options.ts';
import { withCommas } from '../../mesh/wording.ts';
import { Button } from '../ui/button.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { Segmented } from '../ui/segmented.tsx';
import { Setting } from '../ui/setting.tsx';
import { changeOptions } from './changes.ts';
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
  const hadPairs = options.pairs ?? 'all';
  const [pairs, setPairs] = useState(hadPairs);
  const [pseudolandmarks, setPseudolandmarks] = useState(options.pseudolandmarks);
  const hadAtlas = atlasVertices(options);
  const [atlas, setAtlas] = useState(hadAtlas);
  const apply = (): void => {
    onClose();
    if (
      both === hadBoth &&
      pairs === hadPairs &&
      pseudolandmarks === options.pseudolandmarks &&
      atlas === hadAtlas
    )
      return;
    const distances = distanceKinds.filter((kind) => kind === 'procrustes' || (both && pairs === 'all'));
    changeOptions({
      pseudolandmarks,
      distances,
      ...(pairs !== hadPairs && { pairs }),
      ...(atlas !== hadAtlas && { atlas }),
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
        <Setting
          title="Pairs to compare"
          hint={`All are ${withCommas(pairCount(snapshot.meshes.length))}. The nearest are under 20 for each specimen, and the matrix, the map and the tree then come from the pseudolandmarks.`}
        >
          <Segmented<typeof pairs>
            label="Pairs to compare"
            value={pairs}
            options={{ all: 'All', nearest: 'Nearest' }}
            onChange={setPairs}
          />
        </Setting>
        {mayHaveTransport({ ...snapshot, options: { ...options, pairs } }) && (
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
          title="Atlas vertices"
          hint="One mesh is fitted to every specimen. The mean, the PCA and the maps rest on it. A skull needs more than a tooth."
        >
          <input
            className="field"
            type="number"
            required
            aria-label="Atlas vertices"
            min={Math.max(atlasCounts.min, pseudolandmarks || 0)}
            max={atlasCounts.max}
            defaultValue={atlas}
            onChange={({ target }) => setAtlas(target.valueAsNumber)}
          />
        </Setting>
        <Setting
          title="Pseudolandmarks"
          hint="The atlas’s first vertices, evenly spread. They are exported as landmarks, and the tests of the whole shape use them."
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
