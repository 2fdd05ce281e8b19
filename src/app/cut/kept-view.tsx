import { useMemo, useState, type ReactNode } from 'react';
import type { Mesh } from '../../mesh/mesh.ts';
import { cross, scale } from '../../numeric/vec3.ts';
import { allInFrame, frameAround } from '../scene/frame.ts';
import { Orbit } from '../scene/orbit.ts';
import { Viewport } from '../scene/viewport.tsx';
import { inFile, normalOf, rightOf } from './blade.ts';
import { tints } from './layers.ts';
import type { Bench } from './store.ts';

/** The kept part alone, seen square to the plane: holes and stray lobes show best from there. */
export function KeptView({
  kept,
  bench: { blade, frame },
}: {
  kept: Mesh | undefined;
  bench: Bench;
}): ReactNode {
  const [orbit] = useState(() => new Orbit());
  const { sideways, forward, keep } = blade;
  const layers = useMemo(() => {
    if (!kept) return [];
    const towards = inFile(frame, scale(normalOf({ sideways, forward }), keep === 'above' ? 1 : -1));
    const right = inFile(frame, rightOf({ sideways }));
    const own = frameAround(kept.positions, [...right, ...cross(towards, right), ...towards]);
    return [
      { shape: { positions: allInFrame(own, kept.positions), faces: kept.faces }, colours: tints.kept },
    ];
  }, [kept, frame, sideways, forward, keep]);
  return (
    <div className="kept-view stage">
      <Viewport label="Kept part view" orbit={orbit} layers={layers} />
      <span className="caption hint">The kept part, from {keep}</span>
    </div>
  );
}
