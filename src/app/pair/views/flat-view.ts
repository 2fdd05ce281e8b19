import { useEffect, useMemo, useState } from 'react';
import type { DiskSurface } from '../../../disk/chart.ts';
import { neighbourhoodCircle } from '../../../disk/patches.ts';
import { interpolate } from '../../../mesh/mesh.ts';
import { memoize } from '../../../numeric/memo.ts';
import type { Surface } from '../../../surface/surface.ts';
import type { Frame } from '../../scene/frame.ts';
import { shownSelection, useExploring } from '../exploring.ts';
import { bySide, letter, type SideName } from '../sides.ts';
import { disksOf, tellError, usePair } from '../store.ts';
import { inspector } from '../workers.ts';
import { midEdgeSheet, type Stages } from './mid-edge-sheet.ts';
import { neighbourhoodSheet, outlineAt } from './neighbourhood-sheet.ts';
import { diskDensityPaints, neighbourhoodDensityPaints, type Paint } from './paint.ts';
import { diskSheet, type Outline, type Sheet } from './sheet.ts';

/** What a side's lower view shows. */
export interface FlatView {
  caption: string;
  explanation: string;
  sheet: Sheet;
  /** It is round, and leaves its corners to the legend. */
  round: boolean;
  density: Paint | null;
  /** Round the chosen point or its partner, in both views. */
  outline: Outline;
}

const stageWords = {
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

/** The side's disk where both have one. Otherwise the neighbourhood of the chosen point, or nothing. */
export function useFlatView(name: SideName, surface: Surface, frame: Frame): FlatView | null {
  const disk = useDiskView(name, frame);
  return useNeighbourhoodView(name, surface, frame) ?? disk;
}

function useDiskView(name: SideName, frame: Frame): FlatView | null {
  const disks = usePair(({ sides }) => disksOf(sides));
  const surface = disks?.[name];
  const stage = useExploring((state) => state.diskStage);
  const selection = useExploring(shownSelection);
  const sheet = useDiskSheet(surface, frame);
  return useMemo(() => {
    if (!disks || !surface || !sheet) return null;
    const centre =
      selection && (selection.side === name ? selection : (selection.partner ?? selection.best)).point;
    const [x, y] = centre ? interpolate(surface.mesh.faces, surface.disk, 2, centre) : [0, 0];
    const { re, im, radius } = neighbourhoodCircle(x, y, surface.settings.radius);
    return {
      caption: `${stageWords[stage][0]} ${letter[name]}`,
      explanation: stageWords[stage][1],
      sheet,
      round: stage === 'disk',
      density: diskDensityPaints(disks)[name],
      outline: { chart: surface.disk, circle: [re, im, centre ? radius : 0] },
    };
  }, [disks, surface, sheet, selection, stage, name]);
}

const stagesOf = memoize((surface: DiskSurface) => inspector.call((api) => api.stages(surface)));

/** The disk, until the stage that was asked for has come from the worker. */
function useDiskSheet(surface: DiskSurface | null | undefined, frame: Frame): Sheet | null {
  const stage = useExploring((state) => state.diskStage);
  const [known, setKnown] = useState<{ surface: DiskSurface; stages: Stages }>();
  const wanted = stage !== 'disk';
  useEffect(() => {
    if (wanted && surface) stagesOf(surface).then((stages) => setKnown({ surface, stages }), tellError);
  }, [surface, wanted]);
  const stages = wanted && known && known.surface === surface ? known.stages : null;
  return useMemo(() => {
    if (!surface) return null;
    return stages ? midEdgeSheet(surface, frame, stages, stage === 'slit') : diskSheet(surface, frame);
  }, [surface, frame, stages, stage]);
}

function useNeighbourhoodView(name: SideName, { mesh }: Surface, frame: Frame): FlatView | null {
  const selection = useExploring(shownSelection);
  return useMemo(() => {
    if (!selection) return null;
    const partner = selection.partner ?? selection.best;
    const { a, b } = bySide((side) => (side === selection.side ? selection : partner).neighbourhood);
    if (!a || !b) return null;
    const own = { a, b }[name];
    const { ringEdges, rings } = partner.curve;
    return {
      caption: `${name === selection.side ? 'Chosen' : 'Partner'} on ${letter[name]}`,
      explanation:
        'The surroundings of the point, flattened with all their angles kept and shaded as on the surface. What lies in the circle is compared.',
      sheet: neighbourhoodSheet(own, mesh, frame),
      round: true,
      density: neighbourhoodDensityPaints({ a, b })[name],
      outline: outlineAt(ringEdges[rings], own, mesh),
    };
  }, [selection, name, mesh, frame]);
}
