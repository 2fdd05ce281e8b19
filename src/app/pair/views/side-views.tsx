import { useEffect, useMemo, useState, type ReactNode } from 'react';
import { neighbourhoodCircle } from '../../../disk/patches.ts';
import type { Surface } from '../../../disk/surface.ts';
import { interpolate } from '../../../mesh/mesh.ts';
import { memoize } from '../../../numeric/memo.ts';
import type { Vec3 } from '../../../numeric/vec3.ts';
import type { Frame } from '../../scene/frame.ts';
import type { Layer } from '../../scene/layer.ts';
import type { Orbit } from '../../scene/orbit.ts';
import { Viewport } from '../../scene/viewport.tsx';
import { Legend } from '../../ui/legend.tsx';
import { Tip } from '../../ui/tip.tsx';
import { useExploring } from '../exploring.ts';
import { letter, type SideName } from '../sides.ts';
import { reportError, usePair, type Side } from '../store.ts';
import { inspector } from '../workers.ts';
import { FileBar } from './file-bar.tsx';
import { midEdgeSheet, type Stages } from './mid-edge-sheet.ts';
import { MorphSlider, useOverlay } from './overlay.tsx';
import { costPaint, densityPaint, mapPaint, type Paint } from './paint.ts';
import { pointing } from './pointing.ts';
import { diskSheet, surfaceSheet, type Sheet } from './sheet.ts';
import { useMarks } from './use-marks.ts';

interface SideViewsProps {
  name: SideName;
  side: Side;
  frame: Frame;
  orbit: Orbit;
  flatOrbit: Orbit;
}

const captions = {
  midEdge: [
    'Mid-edge mesh',
    'The triangles that join the midpoints of the edges. Each can be laid flat without changing its shape.',
  ],
  slit: [
    'Slit plane',
    'The mid-edge mesh laid flat. Its rim has become a level slit, and one removed triangle reaches to infinity.',
  ],
  disk: [
    'Disk',
    'The surface flattened with all its angles kept. The density says how much surface was squeezed into each place, so cusps show as peaks.',
  ],
};

const unpainted: Paint = {};

/** One side's column: its file, its surface and its disk. */
export function SideViews({ name, side, frame, orbit, flatOrbit }: SideViewsProps): ReactNode {
  const { surface } = side;
  const result = usePair((state) => state.result);
  const chosenPaint = useExploring((state) => state.paint);
  const stage = useExploring((state) => state.diskStage);
  const selection = useExploring((state) =>
    state.panel === 'matches' && state.paint !== 'overlay' ? state.selection : null,
  );
  const stages = useStages(stage === 'disk' ? null : surface);

  const upper = useMemo(() => surfaceSheet(surface, frame), [surface, frame]);
  const lower = useMemo(
    () => (stages ? midEdgeSheet(surface, frame, stages, stage === 'slit') : diskSheet(surface, frame)),
    [surface, frame, stages, stage],
  );
  const costs = selection?.side === name || chosenPaint !== 'plain' ? undefined : selection?.costs;
  const paint = useMemo(
    () => (costs ? costPaint(costs) : result && mapPaint(chosenPaint, name, surface, result)),
    [costs, result, chosenPaint, name, surface],
  );
  const centre =
    selection && (selection.side === name ? selection.point : (selection.pinned?.point ?? selection.best));
  const circle = useMemo((): Vec3 | null => {
    if (!centre) return null;
    const [x, y] = interpolate(surface.mesh.faces, surface.disk, 2, centre);
    const { re, im, radius } = neighbourhoodCircle(x, y, surface.settings.radius);
    return [re, im, radius];
  }, [centre, surface]);
  const overlay = useOverlay(name === 'b' && chosenPaint === 'overlay' ? frame : null);

  const shared = { name, side, circle, mirrored: name === 'b' && !!result?.comparison.mirrored };
  const lowerPaint = paint && chosenPaint !== 'overlay' ? paint : densityPaint(surface);
  const [caption, explanation] = captions[stage];
  return (
    <section className="side" data-side={name} aria-label={`Side ${letter[name]}`}>
      <FileBar name={name} side={side} />
      <View
        {...shared}
        label={`Surface ${letter[name]} view`}
        sheet={upper}
        orbit={orbit}
        paint={paint ?? unpainted}
        frame={frame}
        over={overlay}
      >
        {overlay && <MorphSlider />}
      </View>
      <View
        {...shared}
        label={`Disk ${letter[name]} view`}
        sheet={lower}
        orbit={lower.flat ? flatOrbit : orbit}
        paint={lowerPaint}
        frame={null}
        over={null}
      >
        <h2 className="caption row tight hint">
          {caption} {letter[name]}
          <Tip about={`the lower view of ${letter[name]}`}>{explanation}</Tip>
        </h2>
        {lowerPaint.key && <Legend {...lowerPaint.key} />}
      </View>
    </section>
  );
}

interface ViewProps extends Pick<SideViewsProps, 'name' | 'side' | 'orbit'> {
  label: string;
  sheet: Sheet;
  paint: Paint;
  circle: Vec3 | null;
  mirrored: boolean;
  frame: Frame | null;
  over: Layer | null;
  children: ReactNode;
}

function View({
  name,
  side,
  label,
  sheet,
  orbit,
  paint,
  circle,
  mirrored,
  frame,
  over,
  children,
}: ViewProps): ReactNode {
  const editing = useExploring(({ panel }) => panel === 'landmarks');
  const { disk } = side.surface;
  const layers = useMemo(() => {
    const { colours, checker } = paint;
    const layer: Layer = {
      shape: sheet.shape,
      colours: colours instanceof Uint8Array ? Uint8Array.from(sheet.spread(colours, 3)) : colours,
      checker: checker && sheet.spread(checker, 2),
      outline: circle ? { chart: sheet.spread(disk, 2), circle } : undefined,
      unlit: sheet.flat,
    };
    return [layer, ...sheet.extras, ...(over ? [over] : [])];
  }, [sheet, paint, circle, disk, over]);
  const marks = useMarks(name, side, sheet, frame);
  return (
    <div className="view">
      <Viewport
        label={label}
        orbit={orbit}
        layers={layers}
        marks={marks}
        flat={sheet.flat}
        mirrored={mirrored && !sheet.flat}
        {...pointing(name, side, sheet, editing)}
      />

      {children}
    </div>
  );
}

const stagesOf = memoize((surface: Surface) => inspector.call((api) => api.stages(surface)));

function useStages(surface: Surface | null): Stages | null {
  const [known, setKnown] = useState<{ surface: Surface; stages: Stages }>();
  useEffect(() => {
    if (surface) stagesOf(surface).then((stages) => setKnown({ surface, stages }), reportError);
  }, [surface]);
  return known?.surface === surface ? known.stages : null;
}
