import { ScanSearch } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Identification, IdentifyProgress } from '../../../collection/identify/types.ts';
import type { ShapeAnalysis } from '../../../collection/result.ts';
import { FileButton } from '../../ui/file-button.tsx';
import { Notice } from '../../ui/notice.tsx';
import { Progress } from '../../ui/progress.tsx';
import { useUnit } from '../changes.ts';
import { FigureCard } from '../figures/figure-card.tsx';
import { PlaneChoice, usePlane } from '../figures/plane.tsx';
import { Scatter } from '../figures/scatter.tsx';
import { namesIn, type Finished } from '../store.ts';
import { Answer } from './answer.tsx';
import './identify.css';
import { identifyFiles } from './receive.ts';
import { RestorationCard } from './restoration-card.tsx';
import { ScanBar } from './scan-bar.tsx';
import { ScanCard } from './scan-card.tsx';
import { useScans } from './scans.ts';

interface Props {
  study: Finished;
  shape: ShapeAnalysis;
}

const steps: Record<IdentifyProgress['step'], string> = {
  prepare: 'Preparing the surface',
  search: 'Looking for its nearest specimens',
  fragment: 'Checking whether it is a fragment',
  points: 'Carrying the landmarks and placing it in the PCA',
};

export function IdentifyPage({ study, shape }: Props): ReactNode {
  const { shown: file, outcomes } = useScans();
  // A scan is taken to have the unit of the specimens.
  const unit = useUnit(study.result.specimens[0].name);
  if (!file) return <Invitation />;
  const outcome = outcomes.get(file);
  const found = outcome && !('problem' in outcome) ? outcome : null;
  return (
    <div className="identifying">
      <section className="card" aria-label="Identification">
        <ScanBar {...{ study, file }} />
        {!outcome && <Working file={file} />}
        {outcome && 'problem' in outcome && <Notice tone="error">{outcome.problem}</Notice>}
        {found && <Answer {...{ study, shape, file, found }} />}
      </section>
      {found?.restorable ? (
        <RestorationCard title="Restored" {...{ study, shape, file, unit }} fragment={found.restorable} />
      ) : (
        (found || !outcome) && <ScanCard {...{ shape, file, found }} />
      )}
      {(found || !outcome) && <PlaceCard {...{ study, shape, found }} />}
    </div>
  );
}

function Invitation(): ReactNode {
  return (
    <section className="card placeholder invitation" aria-label="Identification">
      <ScanSearch aria-hidden />
      <h2>What is this new find?</h2>
      <p className="hint">
        Drop a scan here, whole or broken. You get its nearest specimens, its place in the PCA and its
        landmarks, and what it has lost is restored. The collection stays as it is.
      </p>
      <FileButton
        multiple
        variant="primary"
        inputLabel="Scans to identify"
        onFiles={(files) => void identifyFiles(files)}
      >
        Choose scans
      </FileButton>
    </section>
  );
}

function Working({ file }: { file: File }): ReactNode {
  const working = useScans((state) => state.working);
  const progress = working?.file === file ? working.progress : null;
  return (
    <div className="stack working">
      <p role="status">
        {working && working.file !== file
          ? `Waiting for ${working.file.name}`
          : steps[progress?.step ?? 'prepare']}
        …
      </p>
      <Progress label="Identifying" done={progress?.done ?? 0} />
    </div>
  );
}

function PlaceCard({
  study,
  shape: { components },
  found,
}: Props & { found: Identification | null }): ReactNode {
  const [plane, setPlane, axes] = usePlane('PC', components);
  const scores = found?.shape?.scores;
  return (
    <FigureCard
      title="Its place in the PCA"
      explanation="The scan is laid into the collection’s principal components, and does not change them. A fragment gets the place that is likeliest for the part that it has. Two axes hide the rest, so its nearest specimens need not lie nearest here."
      controls={
        found?.likeness !== 'none' && (
          <PlaneChoice count={components.length} plane={plane} onChange={setPlane} />
        )
      }
    >
      {found?.likeness === 'none' ? (
        <p className="fill placeholder hint">
          A scan that is like none of the specimens gets no place among them, and no landmarks.
        </p>
      ) : (
        <Scatter
          axes={axes}
          names={namesIn(study.result)}
          guest={
            found && scores
              ? { name: found.name, x: scores[plane[0]] ?? 0, y: scores[plane[1]] ?? 0 }
              : undefined
          }
        />
      )}
    </FigureCard>
  );
}
