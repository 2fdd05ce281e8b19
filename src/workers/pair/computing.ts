import { Original } from '../../align/original.ts';
import { syntheticBone } from '../../examples/bones.ts';
import { syntheticMolar } from '../../examples/molars.ts';
import { compare, type Comparison } from '../../pipeline/compare.ts';
import { keepsFlattening, prepare } from '../../pipeline/prepare.ts';
import type { OnProgress } from '../../pipeline/progress.ts';
import type { Settings } from '../../pipeline/settings.ts';
import { explainFit } from '../../pipeline/verdict.ts';
import { surfaceWarnings, transportIsMeaningful } from '../../pipeline/warnings.ts';
import type { Surface } from '../../surface/surface.ts';
import type { PairStudy } from '../../study/study.ts';
import type { Space } from '../../formats/space.ts';
import { InputError, namingFile } from '../../mesh/input-error.ts';
import { faceCount } from '../../mesh/mesh.ts';
import { ShapeError, type Shape } from '../../mesh/repair/refusals.ts';
import { lazy } from '../../numeric/memo.ts';
import { meshOf } from './reading.ts';

/** A file that is ready to compare. Its own mesh, which may be huge, stays in the workers. */
export interface Prepared {
  surface: Surface;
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

/** A comparison, which rests on the coarse map, and what may be said of it. */
export interface Result {
  comparison: Comparison;
  verdict: ReturnType<typeof explainFit>;
  /** The transport distance and its matches mean something. */
  transported: boolean;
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
      const surface = await prepare(mesh, settings, { onProgress, earlier: earlier?.surface });
      const notes = kept ? warnings : [...warnings, ...surfaceWarnings(surface)];
      return { surface, space, warnings: notes, faces: kept?.faces ?? faceCount(mesh) };
    } catch (error) {
      const named = namingFile(file.name, error);
      if (!(named instanceof InputError)) throw error;
      return { message: named.message, shape: error instanceof ShapeError ? error.shape : 'disk' };
    }
  },

  async compare(
    a: Surface,
    b: Surface,
    settings: Settings,
    { earlier, posePins }: { earlier?: Comparison; posePins: PairStudy<File>['posePins'] },
    onProgress: OnProgress,
  ): Promise<Result> {
    const pins = posePins.map((pin) => ({
      label: pin.label,
      a: new Original(a).locate(pin.a),
      b: new Original(b).locate(pin.b),
    }));
    const comparison = await compare(a, b, settings, { onProgress, earlier, pins });
    return {
      comparison,
      verdict: explainFit(comparison.fit),
      transported: transportIsMeaningful(a, b, comparison),
    };
  },

  /** Runs the whole method on tiny cases, so that its code is loaded and compiled before the user's files come. */
  warmUp: lazy(async (): Promise<void> => {
    for (const { mesh } of [syntheticMolar(0, { faces: 2000 }), syntheticBone(0, { faces: 1500 })]) {
      const surface = await prepare(mesh, { samples: 30 });
      await compare(surface, surface, { partial: 'never' });
    }
  }),
};
