import { useEffect, useMemo, useState, type ReactNode } from 'react';
import { indices } from '../../../collection/distance-matrix.ts';
import type { PlacedLandmark, ShapeAnalysis } from '../../../collection/result.ts';
import { applyMatrix4 } from '../../../numeric/rigid.ts';
import { vec3At } from '../../../numeric/vec3.ts';
import type { PosedSpecimen } from '../../../workers/collection/page/thumbnails.ts';
import { figure } from '../../ui/format.ts';
import type { Layer, Shape } from '../../scene/layer.ts';
import type { Mark } from '../../scene/marks.ts';
import { Choice } from '../../ui/choice.tsx';
import { FigureCard } from '../figures/figure-card.tsx';
import { tellError } from '../messages.ts';
import { useSelection } from '../selection.ts';
import { namesIn, type Finished } from '../store.ts';
import { helper } from '../workers.ts';
import { balls } from './balls.ts';
import { LandmarkTable } from './landmark-table.tsx';
import { greatestSpread, landmarkColour, posedSpecimen, uncertaintyRamp, viewScale } from './posing.ts';
import { Scene } from './scene.tsx';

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
  const { result } = study;
  const picked = useSelection((state) => namesIn(result).indexOf(state.picked.at(-1) ?? ''));
  const wanted = picked >= 0 ? picked : first;
  const loaded = usePosed(
    useMemo(() => posedSpecimen(study, shape, wanted), [study, shape, wanted]),
    wanted,
  );
  const [points, setPoints] = useState<Points>(result.landmarks ? 'landmarks' : 'none');
  const [lit, setLit] = useState<number | null>(null);
  const index = loaded?.index ?? wanted;
  const landmarks = (points === 'landmarks' && result.landmarks?.[index]) || noLandmarks;
  const name = namesIn(result)[index];
  const carried = landmarks.some(({ given, spread }) => !given && spread !== null);
  const greatest = greatestSpread(result, index);

  const layers = useMemo((): Layer[] => {
    if (!loaded) return [];
    const doubts = landmarks.flatMap(({ position, given, spread }) =>
      position && spread && !given
        ? { centre: applyMatrix4(loaded.toView, position), radius: spread * viewScale(shape, index) }
        : [],
    );
    return [
      { shape: loaded.surface },
      ...(doubts.length > 0 ? [{ shape: balls(doubts), colours: '#dd7411', opacity: 0.45 }] : []),
    ];
  }, [loaded, landmarks, shape, index]);
  const marks = useMemo((): Mark[] => {
    if (!loaded) return [];
    if (points === 'pseudolandmarks') return pseudolandmarkMarks(shape.pseudolandmarks[index], loaded.toView);
    return landmarks.flatMap((landmark, id): Mark[] => {
      const { position, given, label } = landmark;
      if (!position) return [];
      const look = {
        symbol: given ? 'square' : 'dot',
        colour: landmarkColour(landmark, greatest),
        size: id === lit ? 5 : 3,
      } as const;
      return [
        {
          ...look,
          id,
          position: applyMatrix4(loaded.toView, position),
          persistent: true,
          label: id === lit ? label : undefined,
        },
      ];
    });
  }, [loaded, points, landmarks, shape, index, greatest, lit]);

  return (
    <FigureCard
      title={name}
      explanation="Squares are the specimen’s own landmarks, and dots were carried from others. The ball round a dot shows how far their suggestions scatter. Drag to turn the surface, and scroll to zoom."
      controls={
        <Choice
          label="Show"
          value={points}
          options={pointChoices.slice(result.landmarks ? 0 : 1)}
          onChange={setPoints}
        />
      }
    >
      <Scene
        label="Specimen view"
        fileName={name}
        {...{ layers, marks }}
        colourKey={
          carried
            ? { title: 'Uncertainty', ramp: uncertaintyRamp, low: '0', high: figure(greatest) }
            : undefined
        }
        onHover={(pointed) => setLit(pointed?.markId ?? null)}
        remark={
          <>
            {result.mirrored[index] && <span>Shown mirrored</span>}
            {landmarks.some(({ given }) => given) && <span>■ given</span>}
            {landmarks.some(({ given }) => !given) && <span>● carried</span>}
          </>
        }
      />
      {landmarks.length > 0 && <LandmarkTable {...{ landmarks, lit }} onLight={setLit} />}
    </FigureCard>
  );
}

/** The last specimen stays until the next has come, so that the view never blinks. */
function usePosed(
  specimen: PosedSpecimen,
  index: number,
): { index: number; toView: number[]; surface: Shape } | null {
  const [loaded, setLoaded] = useState<ReturnType<typeof usePosed>>(null);
  useEffect(() => {
    let wanted = true;
    helper
      .call((api) => api.posedShape(specimen))
      .then((surface) => wanted && setLoaded({ index, toView: specimen.toView, surface }), tellError);
    return () => void (wanted = false);
  }, [specimen, index]);
  return loaded;
}

/** A point has the same hue on every specimen. */
function pseudolandmarkMarks(xyz: Float64Array, toView: number[]): Mark[] {
  return indices(Math.min(xyz.length / 3, MOST_PSEUDOLANDMARKS)).map((k) => ({
    position: applyMatrix4(toView, vec3At(xyz, k)),
    symbol: 'dot',
    colour: `oklch(0.75 0.15 ${137.5 * k})`,
    size: 2.5,
  }));
}
