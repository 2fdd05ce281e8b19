import { Original } from '../../align/map/original.ts';
import { loadCompiledLoops } from '../../numeric/compiled.ts';
import { lazy } from '../../numeric/memo.ts';
import { compare, type Superimposed, type Comparison } from '../../pair/compare.ts';
import { keepsFlattening, prepare } from '../../pair/prepare.ts';
import type { OnProgress } from '../../pair/progress.ts';
import type { Settings } from '../../pair/settings.ts';
import type { SideName } from '../../pair/side.ts';
import { explainFit } from '../../pair/verdict.ts';
import { innerWallWarnings, surfaceWarnings, transportIsMeaningful } from '../../pair/warnings.ts';
import type { Surface } from '../../surface/surface.ts';
import { attach } from '../../study/attach.ts';
import type { Recipe } from '../../study/pair.ts';
import type { Space } from '../../formats/space.ts';
import { InputError, namingFile } from '../../mesh/input-error.ts';
import { faceCount } from '../../mesh/mesh.ts';
import { ShapeError, type Shape } from '../../mesh/repair/refusals.ts';
import { loadSolver } from '../../transport/linear-program.ts';
import { meshOf } from './mesh-of.ts';
import { previewOf, type Preview } from './preview.ts';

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

/** What can be shown as soon as the two are aligned. */
export interface EarlyResult extends Omit<Result, 'comparison' | 'extraSurface'> {
  comparison: Superimposed & Pick<Comparison, 'transportDistance'>;
}

/** A comparison, which rests on the coarse map, and what may be said of it. */
export interface Result {
  comparison: Comparison;
  verdict: ReturnType<typeof explainFit>;
  /** The transport distance and its matches mean something. */
  transported: boolean;
  /** Warnings of separate pieces, and of inner walls that only one has. */
  extraSurface: string[];
}

interface Comparing extends Pick<Recipe, 'posePins' | 'reference'> {
  earlier?: Comparison;
  /** They are read again if size is kept. */
  files: Record<SideName, File>;
}

let warming = true;

/** It is no part of the first screen, and loads while the first file is prepared. */
const loadSizing = (): Promise<typeof import('./sizing.ts')> => import('./sizing.ts');

export const computing = {
  attach,

  async prepare(
    file: File,
    settings: Settings,
    earlier: Prepared | null,
    onProgress: OnProgress,
    onRead?: (preview: Preview) => void,
  ): Promise<Prepared | Refusal> {
    warming = false;
    loadSizing().catch(() => {});
    await loadCompiledLoops();
    // A large file takes seconds to read, and is not needed where the flattening is kept.
    const kept = earlier && keepsFlattening(earlier.surface, settings) ? earlier : null;
    const { mesh, space, warnings } = kept ? { ...kept, mesh: kept.surface.mesh } : await meshOf(file);
    const preview = onRead && previewOf(mesh);
    if (preview) onRead(preview);
    try {
      const surface = await prepare(mesh, settings, { onProgress, earlier: earlier?.surface });
      const notes = kept ? warnings : [...warnings, ...surfaceWarnings(surface, { transported: false })];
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
    { earlier, posePins, files, reference }: Comparing,
    onProgress: OnProgress,
    onEarly: (early: EarlyResult) => void,
  ): Promise<Result> {
    const pins = posePins.map((pin) => ({
      label: pin.label,
      a: new Original(a).locate(pin.a),
      b: new Original(b).locate(pin.b),
    }));
    const told = <Known extends EarlyResult['comparison']>(
      comparison: Known,
    ): Omit<Result, 'comparison' | 'extraSurface'> & { comparison: Known } => ({
      comparison,
      verdict: explainFit(comparison.fit),
      transported: transportIsMeaningful(a, b, comparison),
    });
    const onAligned = (aligned: Superimposed): void => onEarly(told({ ...aligned, transportDistance: null }));
    const shapes = await compare(a, b, settings, { onProgress, earlier, pins, onAligned });
    const meshes = lazy(async () => {
      onProgress('change', 0);
      return { a: (await meshOf(files.a)).mesh, b: (await meshOf(files.b)).mesh };
    });
    const comparison = await (await loadSizing()).atPaintedSize(a, b, shapes, meshes, reference);
    const extra = (letter: string, one: Surface, other: Surface): string[] =>
      [...surfaceWarnings(one, { transported: false }), ...innerWallWarnings(one, other)].map(
        (warning) => `${letter}: ${warning}`,
      );
    return { ...told(comparison), extraSurface: [...extra('A', a, b), ...extra('B', b, a)] };
  },

  /** A failure shows when the solver is used. */
  loadSolver: (): Promise<void> =>
    loadSolver().then(
      () => {},
      () => {},
    ),

  /** Runs the method on synthetic surfaces, so that it is compiled before the user's files come. Those end it. */
  async warmUp(alsoComparing: boolean): Promise<void> {
    if (!warming) return;
    const steps = (await import('./warm-up.ts')).warmUpSteps(alsoComparing);
    while (warming && !(await steps.next()).done) await new Promise((resolve) => setTimeout(resolve));
  },
};
