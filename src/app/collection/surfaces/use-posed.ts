import { useEffect, useEffectEvent, useMemo, useState } from 'react';
import { Matrix4, Vector3 } from 'three';
import type { ShapeAnalysis } from '../../../collection/result.ts';
import { interpolate, type SurfacePoint } from '../../../mesh/mesh.ts';
import type { Vec3 } from '../../../numeric/vec3.ts';
import type { PosedSpecimen } from '../../../workers/collection/page/thumbnails.ts';
import type { Unit } from '../../scene/display.ts';
import type { Shape } from '../../scene/layer.ts';
import type { ScanSource } from '../../scene/use-drawn.ts';
import { useUnit } from '../changes.ts';
import { tellError } from '../messages.ts';
import type { Finished } from '../store.ts';
import { helper } from '../workers.ts';
import { posedSpecimen, viewScale } from './posing.ts';

/** A specimen's surface in the common pose. */
export interface Posed {
  surface: Shape;
  /** 4 × 4, row-major, from its file's coordinates, and the scale in that. */
  toView: number[];
  scale: number;
  /** For its view: they give it a scale bar, a ruler, and the file's own detail and colours. */
  asScanned: { scan: ScanSource; unitLength: number; unit?: Unit };
}

export async function loadPosed(specimen: PosedSpecimen, scale: number): Promise<Posed> {
  const { file, toView } = specimen;
  const surface = await helper.call((api) => api.posedShape(specimen));
  return { surface, toView, scale, asScanned: { scan: { file, toModel: toView }, unitLength: 1 / scale } };
}

type Numbered = Posed & { index: number };

/** The last specimen stays until the next has come, so that the view never blinks. */
export function usePosed(study: Finished, shape: ShapeAnalysis, index: number): Numbered | null {
  const [loaded, setLoaded] = useState<{ shape: ShapeAnalysis; posed: Numbered } | null>(null);
  // Edits replace the study, and leave its surfaces as they are.
  const specimenNow = useEffectEvent(() => posedSpecimen(study, shape, index));
  useEffect(() => {
    let wanted = true;
    loadPosed(specimenNow(), viewScale(shape, index)).then(
      (posed) => wanted && setLoaded({ shape, posed: { ...posed, index } }),
      tellError,
    );
    return () => void (wanted = false);
  }, [shape, index]);
  const posed = loaded?.shape === shape ? loaded.posed : null;
  const unit = useUnit(study.result.specimens[posed?.index ?? index].name);
  return useMemo(() => posed && { ...posed, asScanned: { ...posed.asScanned, unit } }, [posed, unit]);
}

/** A point of the posed surface, or a position in its view, in its file's coordinates. */
export function inFile({ surface, toView }: Posed, point: SurfacePoint | Vec3): Vec3 {
  const toFile = new Matrix4().fromArray(toView).transpose().invert();
  return new Vector3(
    ...(Array.isArray(point) ? point : interpolate(surface.faces, surface.positions, 3, point)),
  )
    .applyMatrix4(toFile)
    .toArray();
}
