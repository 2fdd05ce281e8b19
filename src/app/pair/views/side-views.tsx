import { useEffect, useMemo, useState, type ReactNode } from 'react';
import { neighbourhoodCircle } from '../../../disk/patches.ts';
import type { DiskSurface } from '../../../disk/chart.ts';
import { interpolate } from '../../../mesh/mesh.ts';
import { memoize } from '../../../numeric/memo.ts';
import type { Vec3 } from '../../../numeric/vec3.ts';
import type { Frame } from '../../scene/frame.ts';
import { Legend } from '../../ui/legend.tsx';
import { Tip } from '../../ui/tip.tsx';
import { shownSelection, useExploring } from '../exploring.ts';
import { letter, viewNames, type SideName } from '../sides.ts';
import { tellError, usePair, type Side } from '../store.ts';
import { inspector } from '../workers.ts';
import { FileBar } from './file-bar.tsx';
import { midEdgeSheet, type Stages } from './mid-edge-sheet.ts';
import { MorphSlider, useOverlay } from './overlay.tsx';
import { costPaint, densityPaints, mapPaint, type Paint } from './paint.ts';
import { diskSheet, surfaceSheet, type Sheet } from './sheet.ts';
import { View } from './view.tsx';

const captions = {
  midEdge: [
    'Mid-edge mesh',
    'The triangles that join the midpoints of the edges. Each can be laid flat without changing its shape.',
  ],
  slit: [
    'Slit plane',
    'The mid-edge mesh laid flat. Its rim has become a level slit, and one removed triangle reaches to infinity.',
  ],
  disk: ['Disk', 'The surface flattened with all its angles kept.'],
};

/** One side's column: its file, its surface and its disk. */
export function SideViews({ name, side, frame }: { name: SideName; side: Side; frame: Frame }): ReactNode {
  const { surface } = side;
  const upper = useMemo(() => surfaceSheet(surface, frame), [surface, frame]);
  const lower = useLowerSheet(surface, frame);
  const paint = usePaint(name, surface);
  const density = usePair(({ sides }) => densityPaints(sides)[name]);
  const circle = useNeighbourhood(name, surface);
  const overlaid = useExploring((state) => state.paint === 'overlay');
  const overlay = useOverlay(name === 'b' && overlaid ? frame : null);
  const stage = useExploring((state) => state.diskStage);
  const [caption, explanation] = captions[stage];

  const lowerPaint = paint && !overlaid ? paint : density;
  const shared = { name, side, frame, upper, circle };
  return (
    <section className="side" data-side={name} aria-label={`Side ${letter[name]}`}>
      <FileBar name={name} side={side} />
      <div className="view">
        <View {...shared} label={viewNames.surface[name]} sheet={upper} paint={paint} overlay={overlay} />
        {overlay && <MorphSlider />}
      </div>
      <div className={`view ${stage === 'disk' ? 'disk' : ''}`}>
        <View {...shared} label={viewNames.disk[name]} sheet={lower} paint={lowerPaint} />
        <h2 className="caption row tight hint">
          {caption} {letter[name]}
          <Tip about={`the lower view of ${letter[name]}`}>
            {explanation} {lowerPaint?.explanation}
          </Tip>
        </h2>
        {lowerPaint?.key && <Legend {...lowerPaint.key} />}
      </div>
    </section>
  );
}

/** Null leaves the surface bare. */
function usePaint(name: SideName, surface: DiskSurface): Paint | null {
  const result = usePair((state) => state.result);
  const paint = useExploring((state) => state.paint);
  const costs = useExploring((state) => {
    const selection = shownSelection(state);
    return state.paint === 'plain' && selection?.side !== name ? selection?.costs : undefined;
  });
  return useMemo(
    () => (costs ? costPaint(costs) : result && mapPaint(paint, name, surface, result)),
    [costs, result, paint, name, surface],
  );
}

/** The circle in this side's disk round the chosen point, or round its partner. */
function useNeighbourhood(name: SideName, surface: DiskSurface): Vec3 | null {
  const selection = useExploring(shownSelection);
  return useMemo(() => {
    if (!selection) return null;
    const centre = selection.side === name ? selection.point : (selection.partner?.point ?? selection.best);
    const [x, y] = interpolate(surface.mesh.faces, surface.disk, 2, centre);
    const { re, im, radius } = neighbourhoodCircle(x, y, surface.settings.radius);
    return [re, im, radius];
  }, [selection, name, surface]);
}

const stagesOf = memoize((surface: DiskSurface) => inspector.call((api) => api.stages(surface)));

/** The disk, until the stage that was asked for has come from the worker. */
function useLowerSheet(surface: DiskSurface, frame: Frame): Sheet {
  const stage = useExploring((state) => state.diskStage);
  const [known, setKnown] = useState<{ surface: DiskSurface; stages: Stages }>();
  const wanted = stage !== 'disk';
  useEffect(() => {
    if (wanted) stagesOf(surface).then((stages) => setKnown({ surface, stages }), tellError);
  }, [surface, wanted]);
  const stages = wanted && known?.surface === surface ? known.stages : null;
  return useMemo(
    () => (stages ? midEdgeSheet(surface, frame, stages, stage === 'slit') : diskSheet(surface, frame)),
    [surface, frame, stages, stage],
  );
}
