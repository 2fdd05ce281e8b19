import { ListChecks } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { indices } from '../../../numeric/arrays.ts';
import type { PlacedLandmark, ShapeAnalysis } from '../../../collection/result.ts';
import { applyMatrix4 } from '../../../numeric/rigid.ts';
import { vec3At } from '../../../numeric/vec3.ts';
import type { Mark } from '../../scene/marks.ts';
import { IconButton } from '../../ui/button.tsx';
import { Choice } from '../../ui/choice.tsx';
import { FigureCard } from '../figures/figure-card.tsx';
import { reviewed } from '../reviewed.ts';
import { review } from '../review/walk.ts';
import { useSelection } from '../selection.ts';
import { namesIn, type Finished } from '../store.ts';
import { landmarkMarks, useLandmarkLayers } from './landmark-marks.ts';
import { LandmarkTable } from './landmark-table.tsx';
import { commonFrame } from './posing.ts';
import { Remarks } from './remarks.tsx';
import { Scene } from './scene.tsx';
import { usePosed } from './use-posed.ts';

type Points = 'landmarks' | 'pseudolandmarks' | 'none';

const pointChoices: [Points, string][] = [
  ['landmarks', 'Landmarks'],
  ['pseudolandmarks', 'Pseudolandmarks'],
  ['none', 'No points'],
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
  const [points, setPoints] = useState<Points>(result.landmarks ? 'landmarks' : 'none');
  const [lit, setLit] = useState<number | null>(null);
  const [chosen, setChosen] = useState<number | null>(null);
  const index = posed?.index ?? wanted;
  const landmarks = (points === 'landmarks' && result.landmarks?.[index]) || noLandmarks;
  const name = namesIn(result)[index];

  const layers = useLandmarkLayers(posed, landmarks[chosen ?? -1] ?? null);
  const marks = useMemo((): Mark[] => {
    if (!posed) return [];
    if (points === 'pseudolandmarks') return pseudolandmarkMarks(shape.pseudolandmarks[index], posed.toView);
    return landmarkMarks(landmarks, posed.toView, { chosen, lit, named: false });
  }, [posed, points, landmarks, shape, index, chosen, lit]);

  return (
    <FigureCard
      title={name}
      explanation="Choose a carried landmark to see a ball round it, which shows how far the other specimens’ suggestions scatter. The Landmarks page corrects landmarks. Drag to turn the surface, and scroll to zoom."
      controls={
        <>
          <Choice
            label="Show"
            value={points}
            options={pointChoices.slice(result.landmarks ? 0 : 1)}
            onChange={setPoints}
          />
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
        {...{ layers, marks, ...posed?.asScanned }}
        onHover={(pointed) => setLit(pointed?.markId ?? null)}
        onPick={landmarks.length > 0 ? ({ markId }) => setChosen(markId) : undefined}
        remarks={
          <Remarks
            mirrored={result.mirrored[index]}
            fragment={result.specimens[index].fragment}
            landmarks={landmarks}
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
