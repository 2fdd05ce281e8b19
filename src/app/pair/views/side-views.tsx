import { useEffect, useEffectEvent, useMemo, type ReactNode } from 'react';
import { rootArea } from '../../../surface/surface.ts';
import { inFrame, type Frame } from '../../scene/frame.ts';
import { reveal } from '../../scene/reveal.ts';
import { Legend } from '../../ui/legend.tsx';
import { Tip } from '../../ui/tip.tsx';
import { shownSelection, useExploring } from '../exploring.ts';
import { counterpartOf, useSought } from '../landmarks/review.ts';
import { useLandmarks, type LandmarkId } from '../landmarks/store.ts';
import { useMap } from '../map.ts';
import { letter, opposite, viewNames, type SideName } from '../sides.ts';
import { usePair, type Side } from '../store.ts';
import { FileBar } from './file-bar.tsx';
import { useFlatView } from './flat-view.ts';
import { orbits } from './orbits.ts';
import { MorphSlider, useOverlay } from './overlay.tsx';
import { costPaint, mapPaint, type Paint } from './paint.ts';
import { surfaceSheet, type Sheet } from './sheet.ts';
import { View } from './view.tsx';

/** A review zooms in on a slender bone, until the view spans this share of the root of its area. */
const REVIEW_SPAN = 0.8;

interface SideViewsProps {
  name: SideName;
  side: Side;
  frame: Frame;
  extent: [number, number];
}

/** One side's column: its file, its surface and, if there is one to show, a flattening. */
export function SideViews({ name, side, frame, extent }: SideViewsProps): ReactNode {
  const { surface } = side;
  const upper = useMemo(() => surfaceSheet(surface, frame), [surface, frame]);
  const flat = useFlatView(name, surface, frame);
  const paint = usePaint(name);
  const shown = useExploring((state) => state.paint);
  const overlay = useOverlay(name, shown === 'overlay' ? frame : null);
  useSoughtInSight(name, side, frame, upper);

  // A neighbourhood is there to be compared, so its density shows unless a colouring was asked for.
  const local = !!flat?.density?.ofSheet;
  const lowerPaint =
    paint && shown !== 'overlay' && !(shown === 'plain' && (local || !paint.key))
      ? paint
      : (flat?.density ?? null);
  const shared = { name, side, frame, upper, outline: flat?.outline };
  return (
    <section
      className={`side ${flat ? (local ? 'local' : '') : 'single'}`}
      data-side={name}
      aria-label={`Side ${letter[name]}`}
    >
      <FileBar name={name} side={side} />
      <div className="view">
        <View {...shared} label={viewNames.surface[name]} sheet={upper} {...{ paint, overlay, extent }} />
        {overlay && name === 'b' && <MorphSlider />}
        {paint?.key && (!flat || lowerPaint !== paint) && <Legend {...paint.key} />}
      </div>
      {flat && (
        <div className={`view ${flat.round ? 'disk' : ''}`}>
          <View {...shared} label={viewNames.disk[name]} sheet={flat.sheet} paint={lowerPaint} />
          <h2 className="caption row tight hint">
            {flat.caption}
            <Tip about={`the lower view of ${letter[name]}`}>
              {flat.explanation} {lowerPaint?.explanation}
            </Tip>
          </h2>
          {lowerPaint?.key && <Legend {...lowerPaint.key} />}
        </div>
      )}
    </section>
  );
}

/** Null leaves the surface bare. */
function usePaint(name: SideName): Paint | null {
  const fields = useMap((state) => state.fields);
  const paint = useExploring((state) => state.paint);
  const costs = useExploring((state) => {
    const selection = shownSelection(state);
    return state.paint === 'plain' && selection?.side !== name ? selection?.costs : undefined;
  });
  return useMemo(
    () => (costs ? costPaint(costs) : mapPaint(paint, name, fields)),
    [costs, fields, paint, name],
  );
}

/** The side that a sought landmark lies on turns both views to it: the other side if it is there, or else its own. */
function useSoughtInSight(name: SideName, { surface }: Side, frame: Frame, { shape }: Sheet): void {
  const show = useEffectEvent((id: LandmarkId) => {
    const state = useLandmarks.getState();
    const carried = counterpartOf(state, id).position;
    const position = carried ?? state.sets[id.side].points[id.index].position;
    if (!position || name !== (carried ? opposite[id.side] : id.side)) return;
    const mirrored = name === 'b' && usePair.getState().result?.comparison.mirrored;
    reveal(orbits.surfaces, shape, inFrame(frame, position), mirrored);
    const closeUp = (2 * frame.radius) / (REVIEW_SPAN * rootArea(surface));
    if (orbits.surfaces.closeness <= 1) orbits.surfaces.magnify(Math.max(1, closeUp / orbits.surfaces.zoom));
  });
  useEffect(() => useSought.subscribe(({ sought }) => sought && show(sought)), []);
}
