import { useMemo, type ReactNode } from 'react';
import { poseMesh } from '../../../shape/pose.ts';
import { allInFrame, type Frame } from '../../scene/frame.ts';
import type { Layer } from '../../scene/layer.ts';
import type { KeyEntry } from '../../scene/printable.ts';
import { Slider } from '../../ui/slider.tsx';
import { useExploring } from '../exploring.ts';
import { letter, opposite, type SideName } from '../sides.ts';
import { usePair } from '../store.ts';
import { sideColours } from './paint.ts';

export interface Overlay {
  layers: Layer[];
  /** B fades as A takes its shape, since two surfaces in one place would flicker through each other. */
  opacityBeneath: number;
  patches: KeyEntry[];
}

const GHOST_OPACITY = 0.45;
/** As the ghost looks on white. */
const ghostColours = { a: '#f5d3ab', b: '#bedaef' };

/** What a view shows over its own surface: A, morphed towards B, in B's, and the lost part in a fragment's. */
export function useOverlay(name: SideName, frame: Frame | null): Overlay | null {
  const morph = useExploring((state) => (frame && name === 'b' ? state.morph : 0));
  const sides = usePair((state) => state.sides);
  const comparison = usePair(({ result }) => result?.comparison);
  const fields = usePair((state) => state.fields);
  const meshOfA = sides.a?.surface.mesh;
  const ghost = useMemo((): Layer[] => {
    const lost = fields?.lostPart;
    if (!frame || !lost || comparison?.partial !== name) return [];
    const shape = { positions: allInFrame(frame, lost.positions), faces: lost.faces };
    return [{ shape, colours: sideColours[opposite[name]], opacity: GHOST_OPACITY }];
  }, [frame, fields, comparison, name]);
  const ends = useMemo(() => {
    if (!frame || name !== 'b' || !meshOfA || !comparison) return null;
    const { positions, faces } = poseMesh(comparison.pose, comparison.mirrored, meshOfA);
    const images = allInFrame(frame, fields?.a.images ?? positions);
    // What A has and B lacks is drawn as the ghost, or is a fracture face.
    const isLost = (corner: number): boolean => Number.isNaN(images[3 * faces[corner]]);
    const kept = faces.filter((_, corner) => ![0, 1, 2].some((k) => isLost(corner - (corner % 3) + k)));
    return { posed: allInFrame(frame, positions), images, faces: kept };
  }, [frame, name, meshOfA, comparison, fields]);
  return useMemo(() => {
    const whole = opposite[name];
    const lost = ghost.map(() => ({
      meaning: `What ${letter[name]} has lost, as on ${letter[whole]}`,
      colours: [ghostColours[whole]],
    }));
    if (!ends) return ghost.length > 0 ? { layers: ghost, opacityBeneath: 1, patches: lost } : null;
    const positions = ends.posed.map((start, k) => start + morph * (ends.images[k] - start || 0));
    return {
      layers: [{ shape: { positions, faces: ends.faces }, colours: sideColours.a }, ...ghost],
      opacityBeneath: 1 - morph,
      patches: [{ meaning: 'A', colours: [sideColours.a] }, ...lost],
    };
  }, [ends, ghost, morph, name]);
}

export function MorphSlider(): ReactNode {
  const morph = useExploring((state) => state.morph);
  return (
    <div className="morph row hint">
      A’s shape
      <Slider
        label="Morph A into B"
        min={0}
        max={1}
        step={0.02}
        value={morph}
        valueText={`${Math.round(100 * morph)}%`}
        onChange={(morph) => useExploring.setState({ morph })}
      />
      B’s shape
    </div>
  );
}
