import { useMemo, type ReactNode } from 'react';
import type { Layer } from '../../scene/layer.ts';
import { Viewport } from '../../scene/viewport.tsx';
import { useExploring } from '../exploring.ts';
import { useLandmarks } from '../landmarks/store.ts';
import { usePair } from '../store.ts';
import { editing } from './editing.ts';
import { viewMarks } from './marks.ts';
import { orbits } from './orbits.ts';
import type { Overlay } from './overlay.tsx';
import type { Paint } from './paint.ts';
import { pointing } from './pointing.ts';
import type { Marked, Outline } from './sheet.ts';

interface ViewProps extends Marked {
  label: string;
  paint: Paint | null;
  outline?: Outline;
  extent?: [number, number];
  overlay?: Overlay | null;
}

/** One of the four views: a sheet with its paint and marks, which can be pointed at. */
export function View({ label, paint, outline, overlay, extent, ...marked }: ViewProps): ReactNode {
  const { name, frame, sheet } = marked;
  const [pair, exploring, landmarks] = [usePair(), useExploring(), useLandmarks()];
  const { chart: field, circle } = outline ?? {};
  const chart = useMemo(() => field && sheet.spread(field, 2), [sheet, field]);
  const painted = useMemo((): Layer => {
    const { colours, checker, ofSheet } = paint ?? {};
    return {
      shape: sheet.shape,
      colours: colours instanceof Uint8Array && !ofSheet ? new Uint8Array(sheet.spread(colours, 3)) : colours,
      checker: checker && sheet.spread(checker, 4),
      normals: sheet.normals,
      unlit: sheet.flat && !sheet.normals,
    };
  }, [sheet, paint]);
  const layers = useMemo(
    (): Layer[] => [
      { ...painted, outline: chart && circle && { chart, circle }, opacity: overlay?.opacityBeneath },
      ...sheet.extras,
      ...(overlay?.layers ?? []),
    ],
    [painted, chart, circle, sheet, overlay],
  );
  return (
    <Viewport
      label={label}
      orbit={sheet.flat ? orbits.flat[name] : orbits.surfaces}
      layers={layers}
      marks={viewMarks(marked, pair, exploring, landmarks)}
      flat={sheet.flat}
      extent={extent}
      mirrored={name === 'b' && !sheet.flat && !!pair.result?.comparison.mirrored}
      colourKey={paint?.key}
      unitLength={sheet.flat ? undefined : frame.radius}
      {...(exploring.panel === 'landmarks' ? editing : pointing)(marked)}
    />
  );
}
