import { ListChecks } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { indices } from '../../../numeric/arrays.ts';
import { restorableIn } from '../../../collection/fragments/restorable.ts';
import type { PlacedLandmark, ShapeAnalysis } from '../../../collection/result.ts';
import { applyMatrix4 } from '../../../numeric/rigid.ts';
import { vec3At } from '../../../numeric/vec3.ts';
import type { Mark } from '../../scene/marks.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { Choice } from '../../ui/choice.tsx';
import { FigureCard } from '../figures/figure-card.tsx';
import { SpecimenRestoration } from '../identify/specimen-restoration.tsx';
import { reviewed } from '../reviewed.ts';
import { review } from '../review/walk.ts';
import { useSelection, type Overlay } from '../selection.ts';
import { namesIn, type Finished } from '../store.ts';
import { landmarkMarks, useLandmarkLayers } from './landmark-marks.ts';
import { LandmarkTable } from './landmark-table.tsx';
import { commonFrame } from './posing.ts';
import { Remarks } from './remarks.tsx';
import { Scene } from './scene.tsx';
import { useAtlasFit } from './use-atlas-fit.ts';
import { usePosed } from './use-posed.ts';

const overlays: [Overlay, string][] = [
  ['landmarks', 'Landmarks'],
  ['atlas', 'Atlas fit'],
  ['pseudolandmarks', 'Pseudolandmarks'],
  ['none', 'Scan alone'],
];
const noLandmarks: PlacedLandmark[] = [];
/** More would hide the surface. Every prefix of the pseudolandmarks is evenly spread. */
const MOST_PSEUDOLANDMARKS = 1024;

/** The specimen that was picked last, or else `first`, in 3D with its points. */
export function SpecimenCard({
  study,
  shape,
  first,
}: {
  study: Finished;
  shape: ShapeAnalysis;
  first: number;
}): ReactNode {
  const result = reviewed(study);
  const picked = useSelection((state) => namesIn(result).indexOf(state.picked.at(-1) ?? ''));
  const wanted = picked >= 0 ? picked : first;
  const posed = usePosed(study, shape, wanted);
  const offered = overlays.filter(
    ([one]) => (one !== 'landmarks' || result.landmarks) && (one !== 'atlas' || shape.atlas),
  );
  const asked = useSelection((state) => state.overlay);
  const overlay = offered.some(([one]) => one === asked) ? asked : 'none';
  const [lit, setLit] = useState<number | null>(null);
  const [chosen, setChosen] = useState<number | null>(null);
  const index = posed?.index ?? wanted;
  const landmarks = (overlay === 'landmarks' && result.landmarks?.[index]) || noLandmarks;
  const name = namesIn(result)[index];

  const layers = useLandmarkLayers(posed, landmarks[chosen ?? -1] ?? null);
  const fit = useAtlasFit(shape, overlay === 'atlas' ? posed : null, result.mirrored[index]);
  const marks = useMemo((): Mark[] => {
    if (!posed) return [];
    if (overlay === 'pseudolandmarks') return pseudolandmarkMarks(shape.pseudolandmarks[index], posed.toView);
    return landmarkMarks(landmarks, posed.toView, { chosen, lit, named: false });
  }, [posed, overlay, landmarks, shape, index, chosen, lit]);

  const [restoring, setRestoring] = useState(false);
  const isRestorable = useMemo(() => !!restorableIn(study.result, index), [study.result, index]);
  if (restoring && isRestorable)
    return <SpecimenRestoration {...{ study, shape, index }} onClose={() => setRestoring(false)} />;

  return (
    <FigureCard
      title={name}
      explanation="“Atlas fit” lays the collection’s one mesh over this scan, and colours where it misses. Choose a carried landmark to see a ball round it, which shows how far the other specimens’ suggestions scatter."
      controls={
        <>
          <Choice
            label="Show"
            value={overlay}
            options={offered}
            onChange={(one) => useSelection.setState({ overlay: one })}
          />
          {isRestorable && <Button onClick={() => setRestoring(true)}>Restore</Button>}
          <IconButton
            icon={ListChecks}
            label="Review its landmarks"
            onClick={() => review(name, chosen ?? undefined)}
          />
        </>
      }
    >
      <Scene
        label="Specimen view"
        fileName={name}
        extent={commonFrame(shape).extent}
        layers={fit?.layers ?? layers}
        colourKey={fit?.colourKey}
        {...{ marks, ...posed?.asScanned }}
        onHover={(pointed) => setLit(pointed?.markId ?? null)}
        onPick={landmarks.length > 0 ? ({ markId }) => setChosen(markId) : undefined}
        remarks={
          <Remarks
            mirrored={result.mirrored[index]}
            fragment={result.specimens[index].fragment}
            landmarks={landmarks}
            note={fit?.remark}
          />
        }
      />
      {landmarks.length > 0 && (
        <LandmarkTable detailed {...{ landmarks, chosen, lit }} onChoose={setChosen} onLight={setLit} />
      )}
    </FigureCard>
  );
}

/** A point has the same hue on every specimen. Those that a fragment has lost are left out. */
function pseudolandmarkMarks(xyz: Float64Array, toView: number[]): Mark[] {
  return indices(Math.min(xyz.length / 3, MOST_PSEUDOLANDMARKS))
    .filter((k) => !Number.isNaN(xyz[3 * k]))
    .map((k) => ({
      position: applyMatrix4(toView, vec3At(xyz, k)),
      symbol: 'dot',
      colour: `oklch(0.75 0.15 ${137.5 * k})`,
      size: 2.5,
    }));
}
