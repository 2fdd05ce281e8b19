import { median } from 'd3-array';
import { vertexCount } from '../../mesh/mesh.ts';
import { indices } from '../../numeric/arrays.ts';
import { isWholeFit, type Atlas } from '../../shape/atlas.ts';
import { analyseAtlas, type ShapeAnalysis } from '../../shape/procrustes.ts';
import { check, type Check } from '../checks/check.ts';
import { atlasVertices, pseudolandmarkCounts } from '../options.ts';
import { uncounted } from '../pairs/routes.ts';
import type { Pair } from '../pairs/stored-pairs.ts';
import type { Survey } from '../pairs/survey.ts';
import type { Specimen } from '../result.ts';
import { mirrorImages } from './symmetry/mirror-images.ts';
import { chooseTemplate } from './choose-template.ts';
import { layingIn, storedFits } from './fit-all.ts';
import { withQuality } from './model-quality.ts';

/** A fit is bad beyond both a limit and so many times the collection's median. The distance's limit is for 3,000 vertices. */
const BAD = { distance: 0.002, turned: 0.005, timesUsual: 3 };
/** With this share of turned faces on most specimens, no one of them stands out, so the whole collection is warned of. */
const TANGLED = 0.02;

const percent = (share: number): string => `${Number((100 * share).toPrecision(2))}%`;

/** Fits the atlas to every specimen, and analyses their shape. `corrected` are the checks of that kind. */
export async function buildAtlas(survey: Survey, corrected: Check[]): Promise<ShapeAnalysis> {
  const { session, graph, order } = survey;
  const laying = await layingIn(
    survey,
    corrected.map(({ specimen, others }): Pair => [specimen, others[0]]),
  );
  const { template, reference } = await chooseTemplate(survey, atlasVertices(session.options), laying);
  const fits = await storedFits(survey, template, reference, order, laying);
  const { toMirror } = await mirrorImages(survey, { template, fits }, order);
  const turned = median(fits, (fit) => fit.turned) ?? 0;
  if (turned > TANGLED) {
    session.warn(
      `On the typical specimen, ${percent(turned)} of the atlas's faces are turned over: these scans have thin or intricate parts that it cannot follow. Look at a fit over its scan, and do not rely on the atlas in those parts.`,
    );
  }
  const shape = analyseAtlas(
    { template, fits },
    {
      reference,
      mirrored: graph.mirrored,
      pseudolandmarks: session.options.pseudolandmarks || pseudolandmarkCounts.usual,
      placed: new Set([...uncounted(graph), ...order.filter((i) => !isWholeFit(fits[i]))]),
      keepsSize: session.options.settings.size === 'keep',
    },
  );
  return withQuality(
    { ...shape, ...(toMirror && { toMirror }) },
    { specimens: survey.specimens, mirrored: graph.mirrored },
    session.pool,
  );
}

/** The whole specimens that the atlas does not fit. A fragment's break is no part of the atlas, so its figures say little. */
export function fitChecks(specimens: Specimen[], atlas: Atlas | undefined): Check[] {
  if (!atlas) return [];
  const { fits, template } = atlas;
  const wholes = indices(fits.length).filter((i) => specimens[i].fragment === null);
  const [usualDistance, usualTurned] = (['distance', 'turned'] as const).map(
    (figure) => BAD.timesUsual * (median(wholes, (i) => fits[i][figure]) ?? 0),
  );
  const farthest = Math.max(usualDistance, BAD.distance * Math.max(1, 3000 / vertexCount(template.mesh)));
  return wholes.flatMap((i) => {
    const { distance, turned } = fits[i];
    const faults = [
      distance > farthest && `it misses the scan by ${percent(distance)} of its size on average`,
      turned > Math.max(usualTurned, BAD.turned) && `${percent(turned)} of its faces are turned over`,
    ].filter(Boolean);
    const message = `The atlas fits ${specimens[i].name} poorly: ${faults.join(', and ')}. Look at the fit over the scan before you trust its scores.`;
    return faults.length > 0 ? check(i, 'atlas-fit', message) : [];
  });
}
