import { useMemo, type ReactNode } from 'react';
import { applyMatrix4 } from '../../../numeric/rigid.ts';
import { vec3At } from '../../../numeric/vec3.ts';
import { allInFrame, inFrame, type Frame } from '../../scene/frame.ts';
import type { Layer } from '../../scene/layer.ts';
import { Slider } from '../../ui/slider.tsx';
import { useExploring } from '../exploring.ts';
import { usePair } from '../store.ts';
import { sideColours } from './paint.ts';

/** A, posed in B's frame and morphed towards its image. Null without a frame. */
export function useOverlay(frameOfB: Frame | null): Layer | null {
  const morph = useExploring((state) => (frameOfB ? state.morph : 0));
  const mesh = usePair(({ sides }) => sides.a?.surface.mesh);
  const result = usePair((state) => state.result);
  const ends = useMemo(() => {
    if (!frameOfB || !mesh || !result) return null;
    const { pose, mirrored } = result.comparison;
    const posed = new Float32Array(mesh.positions.length);
    for (let k = 0; 3 * k < posed.length; k++)
      posed.set(inFrame(frameOfB, applyMatrix4(pose, vec3At(mesh.positions, k))), 3 * k);
    return {
      posed,
      images: allInFrame(frameOfB, result.images),
      faces: mirrored ? mesh.faces.toReversed() : mesh.faces,
    };
  }, [frameOfB, mesh, result]);
  return useMemo(() => {
    if (!ends) return null;
    const positions = ends.posed.map((start, k) => start + morph * (ends.images[k] - start));
    return { shape: { positions, faces: ends.faces }, colours: sideColours.a };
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
