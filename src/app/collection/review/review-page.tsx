import { useEffect, useEffectEvent, useMemo, useState, type ReactNode } from 'react';
import type { PlacedLandmark, ShapeAnalysis } from '../../../collection/result.ts';
import { nearestTemplate, specimenDoubt } from '../../../collection/landmarks/doubt.ts';
import { editOf } from '../../../collection/landmarks/edits.ts';
import { previewEdits } from '../../../collection/landmarks/preview.ts';
import { interpolate } from '../../../mesh/mesh.ts';
import { applyMatrix4 } from '../../../numeric/rigid.ts';
import type { Vec3 } from '../../../numeric/vec3.ts';
import { Orbit } from '../../scene/orbit.ts';
import { nearestPoint } from '../../scene/projection.ts';
import { reveal } from '../../scene/reveal.ts';
import { Viewport, type Pointed } from '../../scene/viewport.tsx';
import { Notice } from '../../ui/notice.tsx';
import { FigureCard } from '../figures/figure-card.tsx';
import { memberNamed, namesIn, type Finished } from '../store.ts';
import { landmarkMarks, useLandmarkLayers } from '../surfaces/landmark-marks.ts';
import { commonFrame, posedSpecimen } from '../surfaces/posing.ts';
import { Remarks } from '../surfaces/remarks.tsx';
import { StageTools } from '../surfaces/stage-tools.tsx';
import { inFile, usePosed, type Posed } from '../surfaces/use-posed.ts';
import { doubtText } from '../wording.ts';
import { addLandmark, place, type Subject } from './actions.ts';
import { LandmarkControls, SpecimenSteps } from './controls.tsx';
import { reviewed } from '../reviewed.ts';
import { LandmarkList } from './landmark-list.tsx';
import './review.css';
import { TemplateCard } from './template-card.tsx';
import { seek, useWalk } from './walk.ts';

const none: PlacedLandmark[] = [];

/** A landmark on its way, which becomes an edit when it is let go. */
interface Dragged {
  slot: number;
  position: Vec3;
}

export function ReviewPage({ study, shape }: { study: Finished; shape: ShapeAnalysis }): ReactNode {
  const walk = useWalk();
  const result = reviewed(study);
  const wanted = Math.max(0, namesIn(result).indexOf(walk.specimen ?? ''));
  const posed = usePosed(study, shape, wanted);
  // Until the next specimen has come, the page shows and edits the last.
  const index = posed?.index ?? wanted;
  const [orbit] = useState(() => new Orbit());
  const [lit, setLit] = useState<number | null>(null);
  const [dragged, setDragged] = useState<Dragged | null>(null);

  const landmarks = useMemo(() => {
    const moved = dragged && [
      ...study.landmarks.edits,
      editOf(result, index, dragged.slot, dragged.position),
    ];
    const own = (moved ? previewEdits(result, moved) : result).landmarks?.[index] ?? none;
    return posed && own !== study.result.landmarks?.[index] ? ontoSurface(own, posed) : own;
  }, [study, result, index, dragged, posed]);
  const slot = walk.slot !== null && walk.slot < landmarks.length ? walk.slot : null;
  const subject: Subject = {
    result,
    index,
    member: memberNamed(study, namesIn(result)[index]),
    landmarks,
    ids: study.landmarks.ids,
    slot,
  };
  const layers = useLandmarkLayers(posed, slot === null ? null : landmarks[slot]);
  const marks = useMemo(
    () =>
      posed
        ? landmarkMarks(landmarks, posed.toView, { chosen: slot, lit, named: slot === null || walk.adding })
        : [],
    [posed, landmarks, slot, lit, walk.adding],
  );

  const bringIntoSight = useEffectEvent(() => {
    const place = posed && slot !== null ? placeInView(study, shape, subject, slot, posed) : null;
    if (posed && place) reveal(orbit, posed.surface, place);
    // While the whole specimen is in sight, it is calmer to leave it where it is.
    if (orbit.closeness <= 1 && !(place && walk.sought?.centred)) orbit.centre([0, 0, 0]);
  });
  useEffect(() => bringIntoSight(), [walk.sought, posed]);

  const onPick = ({ position: seen, markId }: Pointed): void => {
    const position = posed && seen && inFile(posed, seen);
    if (markId !== null && markId !== slot) useWalk.setState({ slot: markId });
    else if (position && walk.adding) {
      if (markId === null) addLandmark(subject, position);
    } else if (position && slot !== null) place(subject, slot, position);
    else useWalk.setState({ slot: null });
  };
  const doubt = specimenDoubt(landmarks);
  const checks = result.checks.filter(({ specimen, kind }) => specimen === index && kind !== 'fragment');
  return (
    <div className="reviewing">
      <FigureCard
        title={namesIn(result)[index]}
        explanation="The specimens come in order of doubt: the mean error that is to be expected of the unchecked landmarks, as a share of the root of the area. About 0.02 is ordinary, and 0.06 is bad. A landmark that you move or accept is checked: it stays where it is, its unchecked neighbours follow, and the other specimens learn from it. Keys: N and P choose a landmark, A accepts it, M marks it as missing, C centres it. With Shift, N and P change the specimen, and A accepts all."
        controls={
          <>
            {doubt !== null && (
              <span className="doubt">
                <span className="hint">Doubt</span> <output aria-label="Doubt">{doubtText(doubt)}</output>
              </span>
            )}
            <SpecimenSteps subject={subject} />
          </>
        }
      >
        <div className="fill stage">
          <Viewport
            label="Specimen view"
            extent={commonFrame(shape).extent}
            {...{ orbit, layers, marks, onPick, ...posed?.asScanned }}
            onHover={(pointed) => setLit(pointed?.markId ?? null)}
            onDrag={(markId, _point, first, seen) => {
              if (first) useWalk.setState({ slot: markId });
              if (posed) setDragged({ slot: markId, position: inFile(posed, seen) });
            }}
            onDrop={() => {
              if (dragged) place(subject, dragged.slot, dragged.position);
              setDragged(null);
            }}
          />
          <Remarks
            mirrored={result.mirrored[index]}
            fragment={result.specimens[index].fragment}
            landmarks={landmarks}
          />
          <StageTools orbit={orbit} />
        </div>
        {checks.length > 0 && (
          <Notice tone="warning">
            <ul className="listing" tabIndex={0} aria-label="Checks of this specimen">
              {checks.map(({ message, landmarks: slots }) => (
                <li key={message}>
                  {message}{' '}
                  {slots.length > 0 && (
                    <button type="button" className="link" onClick={() => seek(slots[0])}>
                      Show
                    </button>
                  )}
                </li>
              ))}
            </ul>
          </Notice>
        )}
        <LandmarkControls subject={subject} />
      </FigureCard>
      <TemplateCard {...{ study, shape, subject, orbit, lit }} onLight={setLit} />
      <LandmarkList {...{ subject, lit }} onLight={setLit} />
    </div>
  );
}

/** A landmark that has no place is looked for where the template has it. */
function placeInView(
  study: Finished,
  shape: ShapeAnalysis,
  { result, index, landmarks }: Subject,
  slot: number,
  { surface }: Posed,
): Vec3 | null {
  const own = landmarks[slot].position ?? landmarks[slot].suggested;
  const owner = own ? index : (nearestTemplate(result, index) ?? index);
  const position = own ?? result.landmarks?.[owner][slot].position;
  // The template's place may lie under this surface, from where only the back could see it.
  const point =
    position && nearestPoint(surface, applyMatrix4(posedSpecimen(study, shape, owner).toView, position));
  return point ? (interpolate(surface.faces, surface.positions, 3, point) as Vec3) : null;
}

/** Landmarks that have just followed a correction may hang in the air, and must not be accepted there. */
function ontoSurface(landmarks: PlacedLandmark[], posed: Posed): PlacedLandmark[] {
  return landmarks.map((landmark) => {
    const { state, position } = landmark;
    const point =
      state === 'carried' && position && nearestPoint(posed.surface, applyMatrix4(posed.toView, position));
    return point ? { ...landmark, position: inFile(posed, point) } : landmark;
  });
}
