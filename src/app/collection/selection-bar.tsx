import { ArrowRight, MousePointerClick, Trash2, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, IconButton } from '../ui/button.tsx';
import { CutButton, CutOffer } from './cut-offer.tsx';
import { useGroups } from './labels.ts';
import { PickBadge } from './marker.tsx';
import { openInPairView } from './open-pair.ts';
import { removeSpecimen } from './changes.ts';
import { PairReadings } from './pair-readings.tsx';
import { useRun } from './run.ts';
import { pick, useSelection } from './selection.ts';
import { namesIn, namesOfFiles, shownDistance, type CollectionSnapshot } from './store.ts';

interface Props {
  snapshot: CollectionSnapshot;
}

const useFailed = (name: string): boolean => useRun(({ states }) => states.get(name)?.status === 'failed');

export function SelectionBar({ snapshot }: Props): ReactNode {
  const picked = useSelection((state) => state.picked);
  return (
    <section className="selection-bar row" aria-label="Selection">
      {picked.length === 0 ? (
        <p className="row hint">
          <MousePointerClick aria-hidden />
          Choose a specimen anywhere to find it everywhere. Choose two, or a cell, to open them as a pair.
        </p>
      ) : (
        <>
          {picked.map((name, place) => (
            <Picked key={name} {...{ name, place, snapshot }} />
          ))}
          <div className="row push">
            {picked.length === 2 ? (
              <Pair {...{ picked, snapshot }} />
            ) : (
              <NextStep name={picked[0]} snapshot={snapshot} />
            )}
            <IconButton
              icon={X}
              label="Clear the selection"
              onClick={() => useSelection.setState({ picked: [] })}
            />
          </div>
        </>
      )}
    </section>
  );
}

function Picked({ name, place, snapshot }: Props & { name: string; place: number }): ReactNode {
  const { result } = snapshot;
  const alone = useSelection(({ picked }) => picked.length === 1);
  const label = useGroups().labelOf(name);
  const failed = useFailed(name);
  const index = result ? namesIn(result).indexOf(name) : -1;
  const [mirrored, { fragment, setAside } = {}] = [result?.mirrored[index], result?.specimens[index]];
  return (
    <div className="row picked">
      <PickBadge place={place} />
      <div className="stack">
        <strong className="truncate" title={name}>
          {name}
        </strong>
        <span className="hint truncate">
          {[
            label,
            mirrored && 'mirrored',
            fragment && 'fragment',
            setAside && 'set aside',
            failed && 'left out',
          ]
            .filter(Boolean)
            .join(' · ')}
        </span>
      </div>
      {alone && !failed && <CutButton {...{ name, snapshot }} />}
      <IconButton
        icon={Trash2}
        label={`Remove ${name} from the collection`}
        onClick={() => removeSpecimen(name)}
      />
    </div>
  );
}

function NextStep({ name, snapshot }: Props & { name: string }): ReactNode {
  const failed = useFailed(name);
  const { result } = snapshot;
  const analysis = result?.analyses.find(({ kind }) => kind === shownDistance(snapshot));
  const index = result ? namesIn(result).indexOf(name) : -1;
  if (failed) return <CutOffer {...{ name, snapshot }} />;
  if (!result || !analysis || index < 0 || analysis.nearest[index] === index) return null;
  const nearest = namesIn(result)[analysis.nearest[index]];
  return (
    <>
      <span className="hint">Choose another for a pair, or</span>
      <Button className="nearest" onClick={() => pick(nearest)}>
        <span className="truncate">its nearest, {nearest}</span>
      </Button>
    </>
  );
}

function Pair({ picked, snapshot }: Props & { picked: string[] }): ReactNode {
  const { result, meshes } = snapshot;
  const names = result ? namesIn(result) : namesOfFiles(meshes);
  const [i, j] = picked.map((name) => names.indexOf(name));
  if (i < 0 || j < 0) return null;
  return (
    <>
      <PairReadings {...{ snapshot, i, j }} />
      <Button variant="primary" onClick={() => openInPairView(picked)}>
        Open as a pair <ArrowRight aria-hidden />
      </Button>
    </>
  );
}
