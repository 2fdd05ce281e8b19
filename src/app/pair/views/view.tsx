import { useMemo, type ReactNode } from 'react';
import { useShallow } from 'zustand/shallow';
import type { Layer } from '../../scene/layer.ts';
import type { ScanSource } from '../../scene/use-drawn.ts';
import { Viewport } from '../../scene/viewport.tsx';
import { useExploring } from '../exploring.ts';
import { useLandmarks } from '../landmarks/store.ts';
import { usePair } from '../store.ts';
import { useUnit } from '../subject.ts';
import { editing } from './editing.ts';
import { viewMarks } from './marks.ts';
import { orbits } from './orbits.ts';
import type { Overlay } from './overlay.tsx';
import type { Paint } from './paint.ts';
import { pointing } from './pointing.ts';
import type { Marked, Outline, Sheet } from './sheet.ts';

interface ViewProps extends Marked {
  label: string;
  paint: Paint | null;
  outline?: Outline;
  extent?: [number, number];
  overlay?: Overlay | null;
  scan?: ScanSource;
}

/** One of the four views: a sheet with its paint and marks, which can be pointed at. */
export function View({ label, paint, outline, overlay, extent, scan, ...marked }: ViewProps): ReactNode {
  const { name, frame, sheet } = marked;
  // Only what the marks depend on, since each render draws them again.
  const pair = usePair(useShallow(({ sides, result }) => ({ sides, result })));
  const exploring = useExploring(
    useShallow((state) => ({
      ...state,
      probing: false,
      echo: state.echo?.side === name ? state.echo : null,
    })),
  );
  const landmarks = useLandmarks();
  const unit = useUnit(name);
  const { chart: field, circle } = outline ?? {};
  const chart = useMemo(() => field && (sheet.spread?.(field, 2) ?? new Float32Array(field)), [sheet, field]);
  const painted = useMemo(() => paintedSheet(sheet, paint ?? {}), [sheet, paint]);
  const outlined = circle && circle[2] > 0 && { chart, circle };
  return (
    <Viewport
      {...{ label, extent, scan }}
      orbit={sheet.flat ? orbits.flat[name] : orbits.surfaces}
      layers={[
        { ...painted, ...outlined, opacity: overlay?.opacityBeneath },
        ...sheet.extras,
        ...(overlay?.layers ?? []),
      ]}
      marks={viewMarks(marked, pair, exploring, landmarks)}
      flat={sheet.flat}
      mirrored={name === 'b' && !sheet.flat && !!pair.result?.comparison.mirrored}
      colourKey={paint?.key}
      patches={[...(overlay?.patches ?? []), ...(paint?.patches ?? [])]}
      unitLength={sheet === marked.upper ? frame.radius : undefined}
      unit={sheet === marked.upper ? unit : undefined}
      {...(exploring.panel === 'landmarks' ? editing : pointing)(marked)}
    />
  );
}

function paintedSheet(
  { shape, normals, flat, spread }: Sheet,
  { colours, values, scale, checker, ofSheet }: Paint,
): Layer {
  const layer = { shape, normals, unlit: flat && !normals, colours, values, scale, checker };
  if (!spread || ofSheet) return layer;
  return {
    ...layer,
    colours: colours instanceof Uint8Array ? new Uint8Array(spread(colours, 3)) : colours,
    values: values && spread(values, 1),
    checker: checker && spread(checker, 4),
  };
}
