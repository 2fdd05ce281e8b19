import { useEffect, useState } from 'react';
import type { ShapeAnalysis } from '../../../collection/result.ts';
import { sizeOf } from '../../../mesh/measures.ts';
import { poseMesh } from '../../../shape/pose.ts';
import { fittedMesh } from '../../../shape/procrustes.ts';
import type { Layer } from '../../scene/layer.ts';
import { ramps } from '../../scene/ramps.ts';
import { figure } from '../../ui/format.ts';
import type { ColourKey } from '../../ui/legend.tsx';
import { tellError } from '../messages.ts';
import { helper } from '../workers.ts';
import type { Posed } from './use-posed.ts';

/** The gap that gets the ramp's end, as a share of the root of the area. It is the same for all, so a good fit is pale. */
const WIDEST_GAP = 0.02;
const NET = '#39434e';

interface FitView {
  layers: Layer[];
  colourKey: ColourKey;
  remark: string;
}

/** A specimen's atlas mesh as a net over its scan, which is coloured by its gap to that mesh. Null until that is measured. */
export function useAtlasFit(
  shape: ShapeAnalysis,
  posed: (Posed & { index: number }) | null,
  mirrored: boolean,
): FitView | null {
  const [measured, setMeasured] = useState<{ posed: Posed; view: FitView } | null>(null);
  useEffect(() => {
    const fit = posed && shape.atlas?.fits[posed.index];
    if (!fit) return;
    let wanted = true;
    const { surface, toView, scale } = posed;
    const mesh = poseMesh(toView, mirrored, fittedMesh(shape, posed.index, mirrored));
    const size = sizeOf({ ...surface, positions: Float64Array.from(surface.positions) });
    const unit = posed.asScanned.unit?.name ?? 'units';
    const show = (values: Float32Array): void => {
      const colours = { ramp: ramps.residual, low: 0, high: WIDEST_GAP * size };
      const net = { positions: Float32Array.from(mesh.positions, (x) => x || 0), faces: mesh.faces };
      const turned = Math.round((fit.turned * mesh.faces.length) / 3);
      const view = {
        layers: [
          { shape: surface, values, scale: colours },
          { shape: net, colours: NET, opacity: 0.25, net: true },
        ],
        colourKey: {
          title: `Gap, ${unit}`,
          ramp: colours.ramp,
          low: '0',
          high: figure(colours.high / scale),
        },
        remark: `Mean gap ${figure((fit.distance * size) / scale)} ${unit}${turned > 0 ? `; faces turned over: ${turned}` : ''}`,
      };
      if (wanted) setMeasured({ posed, view });
    };
    helper.call((api) => api.gapsTo(mesh, surface.positions)).then(show, tellError);
    return () => void (wanted = false);
  }, [shape, posed, mirrored]);
  return posed && measured?.posed === posed ? measured.view : null;
}
