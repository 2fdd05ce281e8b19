import { mean } from 'd3-array';
import type { Landmark } from '../../mesh/mesh.ts';
import { indices } from '../../numeric/arrays.ts';
import { vec3At, type Vec3 } from '../../numeric/vec3.ts';
import { byCost } from '../../shape/distance-matrix.ts';
import { isConfirmed } from '../landmarks/pinning.ts';
import { carryFrom, placement, sourcesOf, type Positions } from '../landmarks/place-landmarks.ts';
import { isSound, nearestWholes, routesFromTemplates, voteAt, type Route } from '../pairs/routes.ts';
import { withPairs } from '../pairs/more-pairs.ts';
import type { Guides } from '../regions/guide-points.ts';
import type { PlacedLandmark } from '../result.ts';
import type { Catalogue } from './catalogue.ts';
import { SCAN, type Neighbourhood } from './neighbourhood.ts';

/** Points come from so many specimens. A landmark's come by the fine map, which is most of what a scan costs. */
const SOURCES = { landmarks: 3, pseudolandmarks: 5 };
/** A landmark that was itself carried to a neighbour has this share of the vote of one that was placed there. */
const SECOND_HAND = 0.25;

/** Those that may carry points, the nearest first: the ones that agree with its side, and if any can the ones that fit. */
export function soundNeighbours({ graph, table }: Neighbourhood): number[] {
  const agreeing = nearestWholes(graph, SCAN).filter((i) => isSound(graph, SCAN, i));
  const fitting = agreeing.filter((i) => !table.fitsPoorly(SCAN, i));
  return fitting.length > 0 ? fitting : agreeing;
}

async function placeOnScan(
  near: Neighbourhood,
  scheme: Landmark[],
  templates: Positions,
  routes: Route[],
): Promise<PlacedLandmark[]> {
  const medians = (await carryFrom(near, 'landmarks', templates, new Map([[SCAN, routes]]))).get(SCAN);
  return scheme.map(({ label, description, units, markup }, slot) => ({
    ...{
      label,
      ...(description !== undefined && { description }),
      ...(units && { units }),
      ...(markup && { markup }),
    },
    ...placement(near, SCAN, undefined, medians?.get(slot), sourcesOf(routes, slot)),
  }));
}

/** The neighbours have every landmark by now, so each sends its own straight. */
export async function landmarksOn(
  near: Neighbourhood,
  { landmarks }: Catalogue,
): Promise<PlacedLandmark[] | null> {
  if (!landmarks) return null;
  const ownOf = (i: number): PlacedLandmark[] => landmarks[near.members[i]];
  const routesFrom = (from: number): Required<Route>[] =>
    [true, false].flatMap((confirmed) => {
      const slots = ownOf(from).flatMap((own, slot) =>
        own.position && isConfirmed(own) === confirmed ? slot : [],
      );
      const weight = voteAt(near.graph.distances.at(SCAN, from)) * (confirmed ? 1 : SECOND_HAND);
      return slots.length > 0 ? { from, via: from, slots, weight } : [];
    });
  const votesOf = (i: number): number =>
    routesFrom(i).reduce((total, { slots, weight }) => total + slots.length * weight, 0);
  const sources = byCost(soundNeighbours(near), (i) => -votesOf(i)).slice(0, SOURCES.landmarks);
  const templates: Positions = new Map(
    sources.map((i) => [
      i,
      new Map(ownOf(i).flatMap(({ position }, slot) => (position ? [[slot, position]] : []))),
    ]),
  );
  const placed = await placeOnScan(near, landmarks[0], templates, sources.flatMap(routesFrom));
  return placed.map((own, slot) => {
    const inherited = mean(sources, (i) => ownOf(i)[slot].doubt ?? 0) ?? 0;
    return { ...own, doubt: own.doubt && Math.hypot(own.doubt, inherited) };
  });
}

/** For a catalogue with no atlas: xyz, with NaN for a point that the scan has lost. */
export async function pseudolandmarksOn(
  near: Neighbourhood,
  shape: NonNullable<Catalogue['shape']>,
): Promise<Float64Array> {
  const { graph, members } = near;
  const sources = soundNeighbours(near).slice(0, SOURCES.pseudolandmarks);
  const slots = indices(shape.mean.length / 3);
  const medians = await carryFrom(
    { ...near, graph: { ...graph, consensus: { ...graph.consensus, firstLeg: 'coarse' } } },
    'pseudolandmarks',
    new Map(
      sources.map((i) => [
        i,
        new Map(slots.map((slot) => [slot, vec3At(shape.pseudolandmarks[members[i]], slot)])),
      ]),
    ),
    new Map([
      [SCAN, sources.map((from) => ({ from, via: from, weight: voteAt(graph.distances.at(SCAN, from)) }))],
    ]),
  );
  const xyz = new Float64Array(shape.mean.length).fill(NaN);
  medians.get(SCAN)?.forEach(({ position }, slot) => xyz.set(position, 3 * slot));
  return xyz;
}

/** For a catalogue with no atlas: a region's guides, carried from the `outlined` specimen by way of the scan's nearest. */
export async function carriedGuides(
  near: Neighbourhood,
  outlined: number,
  guides: Guides,
): Promise<(Vec3 | null)[]> {
  const from = near.members.indexOf(outlined);
  const vias = [SCAN, ...soundNeighbours(near).slice(0, SOURCES.pseudolandmarks)];
  const joined = {
    ...near,
    ...(await withPairs(
      near,
      vias.map((via) => [from, via]),
    )),
  };
  const scheme = guides.points.map((_, k) => ({ label: String(k), position: null }));
  const positions = new Map(guides.points.map(({ position }, k) => [k, position]));
  const routes = routesFromTemplates(
    joined.graph,
    new Map([[from, new Set(positions.keys())]]),
    scheme.length,
    SCAN,
  );
  const placed = await placeOnScan(joined, scheme, new Map([[from, positions]]), routes);
  return placed.map(({ position }) => position);
}
