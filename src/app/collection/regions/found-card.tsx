import { ChevronLeft, ChevronRight, GitCompareArrows, ScanSearch } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Patch, RegionProgress } from '../../../collection/regions/find.ts';
import type { ShapeAnalysis } from '../../../collection/result.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { figure } from '../../ui/format.ts';
import { Progress } from '../../ui/progress.tsx';
import { useWork } from '../../document/store.ts';
import { FigureCard } from '../figures/figure-card.tsx';
import { useRun } from '../run.ts';
import { useSelection } from '../selection.ts';
import { isRegionIncomplete, namesIn, type Finished, type ShownRegion } from '../store.ts';
import { commonFrame } from '../surfaces/posing.ts';
import { Scene } from '../surfaces/scene.tsx';
import { usePosed } from '../surfaces/use-posed.ts';
import { compareByRegion, findOnAll, stopFinding } from './actions.ts';
import { useField, useRegionLayers } from './painting.ts';

const EXPLANATION =
  'The outline is carried to every specimen as landmarks are, and each file is cut along it. Compared by the region, the patches take the specimens’ place on every page. Their distances are of the patches alone, and their pseudolandmarks come from the whole specimens. Export has the patches.';

const choose = (name: string): void => useSelection.setState({ picked: [name] });

/** The way from an outline to the patches, and then each of them on its specimen. */
export function FoundCard({ study, shape }: { study: Finished; shape: ShapeAnalysis }): ReactNode {
  const search = useRun((run) => run.search);
  const { region } = study;
  const isIncomplete = useWork(
    ({ collection }) => !!collection && isRegionIncomplete(collection.present.study),
  );
  if (region?.patches && !isIncomplete)
    return <Patches {...{ study, shape, region }} patches={region.patches} />;
  return (
    <FigureCard title="The region on all" explanation={EXPLANATION}>
      <div className="placeholder fill finding-region">
        {search ? (
          <Search {...search} />
        ) : (
          <>
            <p className="hint">
              Outline a part of one specimen, such as a joint surface or a crown. It is found on all the
              others, which can then be compared by that part alone.
            </p>
            <Button
              variant="primary"
              icon={ScanSearch}
              disabled={!region?.outline.specimen}
              onClick={() => void findOnAll()}
            >
              Find it on all
            </Button>
          </>
        )}
      </div>
    </FigureCard>
  );
}

function Search({ phase, done, total }: RegionProgress): ReactNode {
  const words =
    phase === 'cut'
      ? 'Cutting the patches'
      : phase === 'landmarks'
        ? 'Carrying the outline'
        : phase === 'prepare'
          ? 'Reading the surfaces'
          : 'Gathering the maps';
  return (
    <>
      <p role="status">{words}…</p>
      <Progress label={words} done={done / Math.max(1, total)} />
      <Button onClick={stopFinding}>Cancel</Button>
    </>
  );
}

interface PatchesProps {
  study: Finished;
  shape: ShapeAnalysis;
  region: ShownRegion;
  patches: Patch<File>[];
}

function Patches({ study, shape, region, patches }: PatchesProps): ReactNode {
  const names = namesIn(study.result);
  const picked = useSelection((state) => names.indexOf(state.picked.at(-1) ?? ''));
  const wanted = picked >= 0 ? picked : Number(names[0] === region.outline.specimen);
  const posed = usePosed(study, shape, wanted);
  const name = names[posed?.index ?? wanted];
  const patch = patches.find((own) => own.name === name);
  const layers = useRegionLayers(posed?.surface, useField(posed, patch?.file ?? null));
  const step = (by: number): void => choose(names[(wanted + by + names.length) % names.length]);
  const count = patches.filter(({ file }) => file).length;
  const noted = patches.filter(({ note }) => note !== null);
  return (
    <FigureCard
      title={`Found on ${count} of ${patches.length}`}
      explanation={EXPLANATION}
      controls={
        <Button variant="primary" icon={GitCompareArrows} disabled={count < 2} onClick={compareByRegion}>
          Compare by it
        </Button>
      }
    >
      <div className="row">
        <IconButton icon={ChevronLeft} label="Previous specimen" onClick={() => step(-1)} />
        <IconButton icon={ChevronRight} label="Next specimen" onClick={() => step(1)} />
        <output className="row truncate" aria-label="Patch">
          <strong className="truncate">{name}</strong>
          <span className="hint">{patch?.file ? `area ${figure(patch.area ?? 0)}` : 'no patch'}</span>
        </output>
      </div>
      <Scene
        label="Patch view"
        fileName={`${name}-region`}
        layers={layers}
        unitLength={posed?.asScanned.unitLength}
        unit={posed?.asScanned.unit}
        extent={commonFrame(shape).extent}
      />
      {noted.length > 0 && (
        <ul className="scrolling region-notes" aria-label="Notes on the patches">
          {noted.map((own) => (
            <li key={own.name}>
              <button type="button" className="link" onClick={() => choose(own.name)}>
                {own.name}
              </button>{' '}
              <span className="hint">{own.note}</span>
            </li>
          ))}
        </ul>
      )}
    </FigureCard>
  );
}
