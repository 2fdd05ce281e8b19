import { useMemo, type ReactNode } from 'react';
import { poseMesh } from '../../../collection/pose.ts';
import { allInFrame, type Frame } from '../../scene/frame.ts';
import type { Layer } from '../../scene/layer.ts';
import { Slider } from '../../ui/slider.tsx';
import { useExploring } from '../exploring.ts';
import { usePair } from '../store.ts';
import { sideColours } from './paint.ts';

export interface Overlay {
  layer: Layer;
  /** B fades as A takes its shape, since two surfaces in one place would flicker through each other. */
  opacityBeneath: number;
}

/** A, posed in B's frame and morphed towards its image. Null without a frame. */
export function useOverlay(frameOfB: Frame | null): Overlay | null {
  const morph = useExploring((state) => (frameOfB ? state.morph : 0));
  const mesh = usePair(({ sides }) => sides.a?.surface.mesh);
  const result = usePair((state) => state.result);
  const ends = useMemo(() => {
    if (!frameOfB || !mesh || !result) return null;
    const { pose, mirrored } = result.comparison;
    const { positions, faces } = poseMesh(pose, mirrored, mesh);
    return { posed: allInFrame(frameOfB, positions), images: allInFrame(frameOfB, result.images), faces };
  }, [frameOfB, mesh, result]);
  return useMemo(() => {
    if (!ends) return null;
    const positions = ends.posed.map((start, k) => start + morph * (ends.images[k] - start));
    return {
      layer: { shape: { positions, faces: ends.faces }, colours: sideColours.a },
      opacityBeneath: 1 - morph,
    };
  }, [ends, morph]);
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
