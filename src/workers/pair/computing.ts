import { compareDisks, type DiskComparison } from '../../pipeline/compare.ts';
import { denseMap, mapVertices } from '../../pipeline/dense-map.ts';
import { keepsFlattening, prepareDisk } from '../../pipeline/prepare.ts';
import type { OnProgress } from '../../pipeline/progress.ts';
import type { Settings } from '../../pipeline/settings.ts';
import type { DiskSurface } from '../../disk/chart.ts';
import { surfaceWarnings } from '../../pipeline/warnings.ts';
import { syntheticMolar } from '../../examples/molars.ts';
import { carriedDisk } from '../../exports/pair/colours.ts';
import type { SideName } from '../../exports/pair/pair.ts';
import { residuals } from '../../exports/pair/residuals.ts';
import type { Space } from '../../formats/space.ts';
import { InputError, namingFile } from '../../mesh/input-error.ts';
import { faceCount, positionOf, type SurfacePoint } from '../../mesh/mesh.ts';
import { ShapeError, type Shape } from '../../mesh/repair/refusals.ts';
import { lazy } from '../../numeric/memo.ts';
import { meshOf } from './reading.ts';

/** A file that is ready to compare. Its own mesh, which may be huge, stays in the workers. */
export interface Prepared {
  surface: DiskSurface;
  space: Space;
  /** As the file has them. */
  faces: number;
  warnings: string[];
}

/** A file that was read, and whose surface cannot be used. */
export interface Refusal {
  message: string;
  shape: Shape;
}

/** A comparison, and its dense map at each working vertex. */
export interface Result {
  comparison: DiskComparison;
  /** x, y, z on B for each vertex of A. */
  images: Float64Array;
  /** re, im in A's disk for each vertex of B. */
  carriedDisk: Float64Array;
  /** In B's units. */
  residuals: Record<SideName, Float64Array>;
}

export const computing = {
  async prepare(
    file: File,
    settings: Settings,
    earlier: Prepared | null,
    onProgress: OnProgress,
  ): Promise<Prepared | Refusal> {
    // A large file takes seconds to read, and is not needed where the flattening is kept.
    const kept = earlier && keepsFlattening(earlier.surface, settings) ? earlier : null;
    const { mesh, space, warnings } = kept ? { ...kept, mesh: kept.surface.mesh } : await meshOf(file);
    try {
      const surface = await prepareDisk(mesh, settings, { onProgress, earlier: earlier?.surface });
      const notes = kept ? warnings : [...warnings, ...surfaceWarnings(surface)];
      return { surface, space, warnings: notes, faces: kept?.faces ?? faceCount(mesh) };
    } catch (error) {
      const named = namingFile(file.name, error);
      if (!(named instanceof InputError)) throw error;
      return { message: named.message, shape: error instanceof ShapeError ? error.shape : 'disk' };
    }
  },

  async compare(
    a: DiskSurface,
    b: DiskSurface,
    settings: Settings,
    earlier: DiskComparison | undefined,
    onProgress: OnProgress,
  ): Promise<Result> {
    const comparison = await compareDisks(a, b, settings, { onProgress, earlier });
    const { forward, backward } = denseMap(a, b, comparison);
    const images = positionsOf(b, mapVertices(a, forward));
    const sources = mapVertices(b, backward);
    return {
      comparison,
      images,
      carriedDisk: carriedDisk(a, sources),
      residuals: {
        a: residuals(a.mesh.positions, images, comparison.pose),
        b: residuals(positionsOf(a, sources), b.mesh.positions, comparison.pose),
      },
    };
  },

  /** Runs the whole method on a tiny case, so that its code is loaded and compiled before the user's files come. */
  warmUp: lazy(async (): Promise<void> => {
    const surface = await prepareDisk(syntheticMolar(0, { faces: 2000 }).mesh, { samples: 30 });
    await compareDisks(surface, surface);
  }),
};

function positionsOf({ mesh }: DiskSurface, points: SurfacePoint[]): Float64Array {
  return Float64Array.from(points.flatMap((point) => positionOf(mesh, point)));
}
