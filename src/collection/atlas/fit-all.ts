import { group, sort } from 'd3-array';
import { hashArrays } from '../../numeric/hash.ts';
import type { AtlasFit, Template } from '../../shape/atlas.ts';
import { targetOf } from '../landmarks/carry.ts';
import { routesThroughNeighbours } from '../pairs/routes.ts';
import { readAlignments, type Pair } from '../pairs/stored-pairs.ts';
import type { Survey } from '../pairs/survey.ts';
import { decodeFit, encodeRecord } from '../store/records.ts';
import { carriedId } from '../store/store.ts';
import type { Guide } from './atlas-tasks.ts';

/** So many routes vote on a specimen's pose. */
export const GUIDES = 5;

/** Fits a template, which lies as the `reference` does, to each target. */
export async function fitEach(
  survey: Survey,
  template: Template,
  reference: number,
  targets: number[],
  onFit: (target: number, fit: AtlasFit) => Promise<void> | void,
): Promise<void> {
  const { session, specimens, graph } = survey;
  const paths = new Map(
    targets.map((target) => [
      target,
      routesThroughNeighbours(graph, reference, target)
        .slice(0, GUIDES)
        .map(({ via }): Pair[] => [[reference, via], [via, target]]), // prettier-ignore
    ]),
  );
  const alignmentOf = await readAlignments(survey, [...paths.values()].flat(2));
  const guideAlong = (path: Pair[]): Guide => ({
    surfaceId: specimens[reference].surfaceId,
    legs: path
      .filter(([from, to]) => from !== to)
      .map(([from, to]) => ({ surfaceId: specimens[to].surfaceId, alignment: alignmentOf(from, to) })),
  });
  await session.pool.each(paths, async ([index, own]) => {
    const target = await targetOf(survey, index);
    await onFit(
      index,
      await session.pool.run((tasks) => tasks.fitAtlas(template, target, own.map(guideAlong))),
    );
  });
}

/** Says how a specimen lies to the reference, as far as a later run could have it otherwise. */
export type Laying = (specimen: number, reference: number) => string;

/** `corrections` are the pairs by which the user has laid a specimen, the first of the two, anew. */
export async function layingIn(survey: Survey, corrections: Pair[]): Promise<Laying> {
  const { graph } = survey;
  const alignmentOf = await readAlignments(survey, corrections);
  const corrected = new Map(
    corrections.map(([i, j]) => {
      const numbers = Object.values(alignmentOf(i, j).start).flat();
      return [i, hashArrays(Float64Array.from(numbers, (value) => Number(value) || 0))];
    }),
  );
  return (i, reference) =>
    [graph.mirrored[i] !== graph.mirrored[reference], graph.fragments.has(i), corrected.get(i)].join();
}

/** The targets' fits, by specimen. The store keeps each surface's latest. */
export async function storedFits(
  survey: Survey,
  template: Template,
  reference: number,
  targets: number[],
  laying: Laying,
): Promise<AtlasFit[]> {
  const { session, specimens } = survey;
  const idOf = (i: number): string => carriedId(specimens[i].surfaceId, 'atlas');
  const nameOf = (i: number): string => `${template.key} ${laying(i, reference)}`;
  const advance = session.begin('pseudolandmarks', targets.length);
  const fits: AtlasFit[] = [];
  for (const i of targets) {
    const stored = decodeFit(await session.store.readCarried(idOf(i)));
    if (stored?.name === nameOf(i)) fits[i] = stored.fit;
  }
  const lacking = targets.filter((i) => !fits[i]);
  advance(targets.length - lacking.length);
  // Copies share their place in the store, so they must share their fit.
  const copies = group(sort(lacking), (i) => `${idOf(i)} ${nameOf(i)}`);
  const copiesOf = new Map([...copies.values()].map((alike) => [alike[0], alike]));
  const firsts = lacking.filter((i) => copiesOf.has(i));
  await fitEach(survey, template, reference, firsts, async (i, fit) => {
    await session.store.writeCarried(idOf(i), encodeRecord({ name: nameOf(i), fit }));
    for (const copy of copiesOf.get(i) ?? []) {
      fits[copy] = fit;
      advance();
    }
  });
  return fits;
}
