import { ChevronDown, ChevronUp } from 'lucide-react';
import { useEffect, useEffectEvent, useMemo, useState, type MouseEvent, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { rootArea } from '../../../surface/surface.ts';
import { frameMatrix, inFrame, type Frame } from '../../scene/frame.ts';
import { reveal } from '../../scene/reveal.ts';
import type { ScanSource } from '../../scene/use-drawn.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { Legend } from '../../ui/legend.tsx';
import { Tip } from '../../ui/tip.tsx';
import { keyed } from '../../ui/use-shortcuts.ts';
import { shownSelection, useExploring } from '../exploring.ts';
import { counterpartOf } from '../landmarks/review.ts';
import { landmarksNow, type Listed } from '../landmarks/store.ts';
import { letter, opposite, viewNames, type SideName } from '../sides.ts';
import { usePair, type Side } from '../store.ts';
import { useUnit } from '../subject.ts';
import { FileBar } from './file-bar.tsx';
import { useFlatView } from './flat-view.ts';
import { toggleFolded, useLayout } from './layout.ts';
import { orbits } from './orbits.ts';
import { MorphSlider, useOverlay } from './overlay.tsx';
import { costPaint, mapPaint, type Paint } from './paint.ts';
import { Pane } from './pane.tsx';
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
  const scan = useScan(side.file, frame);
  const { folded, maximized } = useLayout();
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
      className={`side ${flat && !folded ? (local ? 'local' : '') : 'single'}`}
      data-side={name}
      aria-label={`Side ${letter[name]}`}
    >
      <FileBar name={name} side={side} />
      <Pane view={viewNames.surface[name]} words={`surface ${letter[name]}`}>
        <View
          {...shared}
          label={viewNames.surface[name]}
          sheet={upper}
          {...{ paint, overlay, extent, scan }}
        />
        {overlay && name === 'b' && <MorphSlider />}
        {paint?.key && (!flat || folded || maximized || lowerPaint !== paint) && <Legend {...paint.key} />}
      </Pane>
      {flat && folded && (
        <Button
          className="unfold hint"
          variant="quiet"
          aria-expanded={false}
          {...keyed('Show the lower views', 'D')}
          onClick={foldAndFocus}
        >
          {flat.caption}
          <ChevronUp className="push" aria-hidden />
        </Button>
      )}
      {flat && !folded && (
        <Pane
          view={viewNames.disk[name]}
          words={`disk ${letter[name]}`}
          className={flat.round ? 'disk' : ''}
          buttons={
            <IconButton
              icon={ChevronDown}
              label={`Fold disk ${letter[name]} away`}
              aria-expanded
              {...keyed('Fold the lower views away', 'D')}
              onClick={foldAndFocus}
            />
          }
        >
          <View {...shared} label={viewNames.disk[name]} sheet={flat.sheet} paint={lowerPaint} />
          <h2 className="caption row tight hint">
            {flat.caption}
            <Tip about={`the lower view of ${letter[name]}`}>
              {flat.explanation} {lowerPaint?.explanation}
            </Tip>
          </h2>
          {lowerPaint?.key && <Legend {...lowerPaint.key} />}
        </Pane>
      )}
    </section>
  );
}

/** The button that was pressed gives way to its opposite, which takes over the focus. */
function foldAndFocus({ currentTarget }: MouseEvent): void {
  const side = currentTarget.closest('.side');
  flushSync(toggleFolded);
  side?.querySelector<HTMLElement>('.unfold, .corner [aria-expanded]')?.focus();
}

/** The file is not read again for its colours while the comparison or its map is being waited for. */
function useScan(file: File, frame: Frame): ScanSource | undefined {
  const idle = usePair(({ work, result, fields }) => work === null && (!result || !!fields));
  const [released, setReleased] = useState<File>();
  if (idle && released !== file) setReleased(file);
  return useMemo(
    () => (released === file ? { file, toModel: frameMatrix(frame) } : undefined),
    [released, file, frame],
  );
}

/** Null leaves the surface bare. */
function usePaint(name: SideName): Paint | null {
  const fields = usePair((state) => state.fields);
  const paint = useExploring((state) => state.paint);
  const unit = useUnit('b').name;
  const probed = useExploring((state) => {
    const selection = shownSelection(state);
    return state.paint === 'plain' && selection?.side !== name ? selection : null;
  });
  return useMemo(
    () => (probed ? costPaint(probed) : mapPaint(paint, name, fields, unit)),
    [probed, fields, paint, name, unit],
  );
}

/** The side that a sought landmark lies on turns both views to it: the other side if it is there, or else its own. */
function useSoughtInSight(name: SideName, { surface }: Side, frame: Frame, { shape }: Sheet): void {
  const show = useEffectEvent((id: Listed) => {
    const state = landmarksNow();
    const carried = counterpartOf(state, id).position;
    const position = carried ?? state.sets[id.side].points[id.index].position;
    if (!position || name !== (carried ? opposite[id.side] : id.side)) return;
    const mirrored = name === 'b' && usePair.getState().result?.comparison.mirrored;
    reveal(orbits.surfaces, shape, inFrame(frame, position), mirrored);
    const closeUp = (2 * frame.radius) / (REVIEW_SPAN * rootArea(surface));
    if (orbits.surfaces.closeness <= 1) orbits.surfaces.magnify(Math.max(1, closeUp / orbits.surfaces.zoom));
  });
  useEffect(
    () => useExploring.subscribe(({ sought }, before) => sought && sought !== before.sought && show(sought)),
    [],
  );
}
