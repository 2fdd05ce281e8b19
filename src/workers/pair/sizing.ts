import { paintedField, paintedPatch, type Dab } from '../../change/painting.ts';
import { fullMesh } from '../../change/scan.ts';
import type { Comparison } from '../../pair/compare.ts';
import { atTrueSize, type Sources } from '../../pair/true-size.ts';
import type { Surface } from '../../surface/surface.ts';

/** `atTrueSize`, with a reference that is painted on A, if there are any dabs. */
export async function atPaintedSize(
  a: Surface,
  b: Surface,
  shapes: Comparison,
  files: Sources['files'],
  dabs: Dab[],
): Promise<Comparison> {
  const scan = dabs.length > 0 && shapes.settings.size !== 'ignore' ? fullMesh((await files()).a) : undefined;
  return atTrueSize(a, b, shapes, { files, reference: scan && paintedPatch(scan, paintedField(scan, dabs)) });
}
