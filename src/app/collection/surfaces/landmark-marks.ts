import { useMemo } from 'react';
import { SphereGeometry } from 'three';
import type { PlacedLandmark } from '../../../collection/result.ts';
import { applyMatrix4 } from '../../../numeric/rigid.ts';
import { joinedAlongCurves } from '../../scene/curves.ts';
import type { Layer } from '../../scene/layer.ts';
import type { Mark } from '../../scene/marks.ts';
import { landmarkName } from '../wording.ts';
import { landmarkLooks } from './posing.ts';
import type { Posed } from './use-posed.ts';

/** Of more landmarks than this, only those that are pointed at or chosen are named, and all are drawn smaller. */
const MOST_NAMED = 60;

interface Emphasis {
  chosen: number | null;
  lit: number | null;
  /** Names the others too, except the points of curves. */
  named: boolean;
}

export function landmarkMarks(
  landmarks: PlacedLandmark[],
  toView: number[],
  { chosen, lit, named }: Emphasis,
): Mark[] {
  const few = landmarks.length <= MOST_NAMED;
  const marks = landmarks.map((landmark, id): Mark | null => {
    const { position, state, markup } = landmark;
    if (!position || state === 'missing') return null;
    const { size, ...look } = landmarkLooks[state];
    const onCurve = markup?.type.endsWith('Curve');
    const hasName = id === chosen || id === lit || (named && few && !onCurve);
    return {
      ...look,
      id,
      meaning: `${state[0].toUpperCase()}${state.slice(1)} landmark`,
      position: applyMatrix4(toView, position),
      size: id === lit ? size + 2 : few && !onCurve ? size : size - 1,
      persistent: true,
      chosen: id === chosen,
      label: hasName ? landmarkName(landmark, id) : undefined,
    };
  });
  return joinedAlongCurves(landmarks, marks);
}

/** The surface and, round one carried landmark, a ball as large as the scatter of its suggestions. */
export function useLandmarkLayers(posed: Posed | null, landmark: PlacedLandmark | null): Layer[] {
  const centre = landmark?.state === 'carried' ? landmark.position : null;
  const spread = landmark?.spread;
  return useMemo(() => {
    if (!posed) return [];
    if (!centre || !spread) return [{ shape: posed.surface }];
    const ball = new SphereGeometry(spread * posed.scale, 32, 20).translate(
      ...applyMatrix4(posed.toView, centre),
    );
    const shape = {
      positions: new Float32Array(ball.getAttribute('position').array),
      faces: new Uint32Array(ball.index?.array ?? []),
    };
    return [{ shape: posed.surface }, { shape, colours: landmarkLooks.carried.colour, opacity: 0.22 }];
  }, [posed, centre, spread]);
}
