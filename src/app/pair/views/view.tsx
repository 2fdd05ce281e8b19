import { useMemo, type ReactNode } from 'react';
import type { Vec3 } from '../../../numeric/vec3.ts';
import type { Layer } from '../../scene/layer.ts';
import { Viewport } from '../../scene/viewport.tsx';
import { useExploring } from '../exploring.ts';
import { useLandmarks } from '../landmarks/store.ts';
import { usePair } from '../store.ts';
import { viewMarks, type Marked } from './marks.ts';
import { orbits } from './orbits.ts';
import type { Overlay } from './overlay.tsx';
import type { Paint } from './paint.ts';
import { pointing } from './pointing.ts';

interface ViewProps extends Marked {
  label: string;
  paint: Paint | null;
  /** A neighbourhood to outline, in the disk. */
  circle: Vec3 | null;
  overlay?: Overlay | null;
}

/** One of the four views: a sheet with its paint and marks, which can be pointed at. */
export function View({ label, paint, circle, overlay, ...marked }: ViewProps): ReactNode {
  const { name, side, frame, sheet } = marked;
  const [pair, exploring, landmarks] = [usePair(), useExploring(), useLandmarks()];
  const { disk } = side.surface;
  const chart = useMemo(() => sheet.spread(disk, 2), [sheet, disk]);
  const painted = useMemo((): Layer => {
    const { colours, checker } = paint ?? {};
    return {
      shape: sheet.shape,
      colours: colours instanceof Uint8Array ? new Uint8Array(sheet.spread(colours, 3)) : colours,
      checker: checker && sheet.spread(checker, 2),
      unlit: sheet.flat,
    };
  }, [sheet, paint]);
  const layers = useMemo(
    (): Layer[] => [
      { ...painted, outline: { chart, circle: circle ?? [0, 0, 0] }, opacity: overlay?.opacityBeneath },
      ...sheet.extras,
      ...(overlay ? [overlay.layer] : []),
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
      mirrored={name === 'b' && !sheet.flat && !!pair.result?.comparison.mirrored}
      colourKey={paint?.key}
      unitLength={sheet.flat ? undefined : frame.radius}
      {...pointing(name, side, sheet, exploring.panel === 'landmarks')}
    />
  );
}
