import { useEffect, useEffectEvent, useState } from 'react';
import { Matrix4, Vector3 } from 'three';
import type { ShapeAnalysis } from '../../../collection/result.ts';
import { interpolate, type SurfacePoint } from '../../../mesh/mesh.ts';
import type { Vec3 } from '../../../numeric/vec3.ts';
import type { Shape } from '../../scene/layer.ts';
import type { ScanSource } from '../../scene/use-drawn.ts';
import { tellError } from '../messages.ts';
import type { Finished } from '../store.ts';
import { helper } from '../workers.ts';
import { posedSpecimen, viewScale } from './posing.ts';

/** A specimen's surface in the common pose. */
export interface Posed {
  index: number;
  surface: Shape;
  /** 4 × 4, row-major, from its file's coordinates, and the scale in that. */
  toView: number[];
  scale: number;
  /** For its view: they give it a scale bar, a ruler, and the file's own detail and colours. */
  asScanned: { scan: ScanSource; unitLength: number };
}

/** The last specimen stays until the next has come, so that the view never blinks. */
export function usePosed(study: Finished, shape: ShapeAnalysis, index: number): Posed | null {
  const [loaded, setLoaded] = useState<{ shape: ShapeAnalysis; posed: Posed } | null>(null);
  // Edits replace the study, and leave its surfaces as they are.
  const specimenNow = useEffectEvent(() => posedSpecimen(study, shape, index));
  useEffect(() => {
    let wanted = true;
    const specimen = specimenNow();
    const [{ file, toView }, scale] = [specimen, viewScale(shape, index)];
    const placing = {
      index,
      toView,
      scale,
      asScanned: { scan: { file, toModel: toView }, unitLength: 1 / scale },
    };
    helper
      .call((api) => api.posedShape(specimen))
      .then((surface) => wanted && setLoaded({ shape, posed: { ...placing, surface } }), tellError);
    return () => void (wanted = false);
  }, [shape, index]);
  return loaded?.shape === shape ? loaded.posed : null;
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
