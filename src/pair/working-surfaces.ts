import { withoutFractureFace } from '../mesh/fracture.ts';
import { sizeOf } from '../mesh/measures.ts';
import { leastBy } from '../numeric/arrays.ts';
import { memoize } from '../numeric/memo.ts';
import { measured } from '../surface/build.ts';
import { rootArea, type Surface } from '../surface/surface.ts';

/** A part's features must be smoothed at its whole's size. Within an eighth is near enough, so a few sizes serve all. */
const partSizes = [0.125, 0.16, 0.2, 0.25, 0.32, 0.4, 0.5, 0.63, 0.8, 1, 1.25].map((factor) => ({
  factor,
  measure: memoize((surface: Surface) => {
    const intact = withoutFractureFace(surface.mesh);
    return factor === 1 && !intact ? surface : measured(surface, factor, intact ?? surface.mesh);
  }),
}));

/** The part, less any fracture face, measured at about `scale` times the working radius: at `factor` times, which leaves the `rest` to its pose. */
export function partAtScale(
  part: Surface,
  scale: number,
): { surface: Surface; factor: number; rest: number } {
  const { factor, measure } = leastBy(partSizes, (size) => Math.abs(Math.log(size.factor / scale)));
  return { surface: measure(part), factor, rest: scale / factor };
}

/** The share of a surface's area that is not on a fracture face. */
export function intactShare(surface: Surface): number {
  const intact = withoutFractureFace(surface.mesh);
  return intact ? (sizeOf(intact) / rootArea(surface)) ** 2 : 1;
}
