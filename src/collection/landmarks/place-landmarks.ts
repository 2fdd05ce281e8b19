import type { Landmark } from '../../mesh/mesh.ts';
import { distance, type Vec3 } from '../../numeric/vec3.ts';
import { indices } from '../../numeric/arrays.ts';
import type { PackedMarks } from './marks.ts';
import type { PlacedLandmark } from '../result.ts';
import { expectedError } from './doubt.ts';
import { sortEdits, type LandmarkEdit, type SlotEdits } from './edits.ts';
import { isConfirmed, withEdits } from './pinning.ts';
import { showsEdits } from './preview.ts';
import { likelyDistance, pairsWithTemplates, routesFromTemplates, type Route } from '../pairs/routes.ts';
import type { Consensus, PointKind } from './point-tasks.ts';
import type { Check } from '../checks/check.ts';
import type { Templates } from './templates.ts';
import { carry, targetOf } from './carry.ts';
import { withPairs } from '../pairs/more-pairs.ts';
import type { Survey } from '../pairs/survey.ts';

/** Landmarks' positions by specimen, and by their place in the list. */
export type Positions = Map<number, Map<number, Vec3>>;

/**
 * Places every landmark on every specimen from the given and checked ones of the others. Those stay where they are.
 * A specimen of `earlier`, the outcome of other edits, is kept if neither its edits nor its templates have changed.
 * The landmarks that the `distrusted` checks name are carried to no other specimen.
 */
export async function placeLandmarks(
  survey: Survey,
  { scheme: listed, given: byName }: Templates,
  edits: LandmarkEdit[],
  earlier: PlacedLandmark[][] | null = null,
  distrusted: Check[] = [],
): Promise<PlacedLandmark[][] | null> {
  const { session, specimens } = survey;
  const given = templatesOf(specimens.map(({ name }) => [...(byName.get(name) ?? [])]));
  const { added, bySpecimen } = sortEdits(
    edits,
    specimens.map(({ name }) => name),
    listed.map(({ label }) => label),
  );
  const prototypes = [...listed, ...added.map((label) => ({ label, position: null }))];
  if (prototypes.length === 0) return null;

  const templates = editedTemplates(given, bySpecimen);
  for (const { specimen, landmarks } of distrusted)
    for (const slot of landmarks) templates.get(specimen)?.delete(slot);
  const routes = await allRoutes(survey, templates, prototypes.length);
  const kept = (await keptFrom(survey, earlier, prototypes, templates, routes)).map((own, i) =>
    own && showsEdits(own, bySpecimen[i]) ? own : null,
  );
  const targets = indices(specimens.length).filter((i) => !kept[i]);
  const medians = await carryFrom(
    survey,
    'landmarks',
    templates,
    new Map(targets.map((i) => [i, routes[i]])),
  );

  const placed = kept.map((own) => own ?? []);
  await session.pool.each(targets, async (i) => {
    const unedited = prototypes.map((prototype, slot) => ({
      ...prototype,
      ...placement(survey, i, given.get(i)?.get(slot), medians.get(i)?.get(slot), sourcesOf(routes[i], slot)),
    }));
    placed[i] =
      bySpecimen[i].size > 0 ? await ontoSurface(survey, i, withEdits(unedited, bySpecimen[i])) : unedited;
  });
  return placed;
}

function editedTemplates(given: Positions, edits: SlotEdits[]): Positions {
  return templatesOf(edits.map((own, i) => [...new Map([...(given.get(i) ?? []), ...own])]));
}

function templatesOf(specimens: [slot: number, position: Vec3 | null][][]): Positions {
  const templates: Positions = new Map();
  specimens.forEach((own, i) => {
    const positions = own.filter((entry): entry is [number, Vec3] => entry[1] !== null);
    if (positions.length > 0) templates.set(i, new Map(positions));
  });
  return templates;
}

async function allRoutes(survey: Survey, templates: Positions, slotCount: number): Promise<Route[][]> {
  const { specimens } = survey;
  const slotsOf = new Map(
    [...templates].map(([specimen, positions]) => [specimen, new Set(positions.keys())]),
  );
  const { graph } = await withPairs(
    survey,
    pairsWithTemplates(survey.graph, slotsOf, slotCount, survey.order),
  );
  return specimens.map((_, target) => routesFromTemplates(graph, slotsOf, slotCount, target));
}

/** Each specimen's earlier landmarks, if the same points came to it along the same routes. */
async function keptFrom(
  survey: Survey,
  earlier: PlacedLandmark[][] | null,
  prototypes: Landmark[],
  templates: Positions,
  routes: Route[][],
): Promise<(PlacedLandmark[] | null)[]> {
  const labelsOf = (landmarks: Landmark[]): string => JSON.stringify(landmarks.map(({ label }) => label));
  if (!earlier || labelsOf(earlier[0]) !== labelsOf(prototypes)) return routes.map(() => null);
  const before = templatesOf(
    earlier.map((own) =>
      own.map((landmark, slot) => [slot, isConfirmed(landmark) ? landmark.position : null]),
    ),
  );
  const routesBefore = await allRoutes(survey, before, prototypes.length);
  const inputs = (i: number, from: Positions, along: Route[][]): string =>
    JSON.stringify([
      prototypes.map((_, slot) => from.get(i)?.get(slot)),
      along[i].map((route) => [route, route.slots?.map((slot) => from.get(route.from)?.get(slot))]),
    ]);
  return earlier.map((own, i) =>
    inputs(i, before, routesBefore) === inputs(i, templates, routes) ? own : null,
  );
}

/** Carries the templates' positions to each target along its routes. */
export async function carryFrom(
  survey: Survey,
  kind: PointKind,
  templates: Positions,
  routesTo: Map<number, Route[]>,
): ReturnType<typeof carry> {
  const { session, specimens } = survey;
  const wanted = new Set([...routesTo.values()].flat().map(({ from }) => from));
  const origins = new Map<number, PackedMarks>();
  await session.pool.each(templates, async ([i, positions]) => {
    if (wanted.has(i))
      origins.set(i, await session.pool.run((tasks) => tasks.locate(specimens[i].surfaceId, positions)));
  });
  return carry(survey, kind, origins, routesTo);
}

export const sourcesOf = (routes: Route[], slot: number): number[] => [
  ...new Set(routes.filter(({ slots }) => slots?.includes(slot)).map(({ from }) => from)),
];

/** What is known of one landmark of one specimen: its own place if it has one, and where the `sources` put it. */
export function placement(
  { graph, measures }: Survey,
  specimen: number,
  own: Vec3 | undefined,
  median: Consensus | undefined,
  sources: number[],
): Omit<PlacedLandmark, 'label'> {
  const found = {
    suggested: median?.position ?? null,
    templates: sources.length,
    spread: median?.spread ?? null,
  };
  if (own) {
    const error = median ? distance(own, median.position) : null;
    return { ...found, position: own, given: true, state: 'given', doubt: null, error };
  }
  const notGiven = { ...found, position: found.suggested, given: false, error: null };
  if (!median) {
    const isLost = graph.fragments.has(specimen) && sources.length > 0;
    return { ...notGiven, state: 'missing', doubt: null, ...(isLost && { status: 'no-counterpart' }) };
  }
  const nearest = Math.min(...sources.map((source) => likelyDistance(graph, source, specimen)));
  const doubt = expectedError(
    median.spread && median.spread / measures[specimen].size,
    nearest,
    median.uncertain,
  );
  return { ...notGiven, state: 'carried', doubt };
}

/** Puts the carried landmarks that have followed a correction back on the mesh. */
async function ontoSurface(
  survey: Survey,
  specimen: number,
  own: PlacedLandmark[],
): Promise<PlacedLandmark[]> {
  const moves = own.flatMap(({ state, suggested: from, position: to }, slot) =>
    state === 'carried' && from && to && distance(from, to) > 0 ? [{ slot, from, to }] : [],
  );
  if (moves.length === 0) return own;
  const target = await targetOf(survey, specimen);
  const positions = await survey.session.pool.run((tasks) => tasks.slide(target, moves));
  const moved = new Map(moves.map(({ slot }, k) => [slot, positions[k]]));
  return own.map((landmark, slot) => ({ ...landmark, position: moved.get(slot) ?? landmark.position }));
}
