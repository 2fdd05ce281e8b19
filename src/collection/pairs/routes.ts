import type { Settings } from '../../pair/settings.ts';
import { byCost, distanceAt, type DistanceMatrix } from '../../shape/distance-matrix.ts';
import { indices } from '../../numeric/arrays.ts';
import { fewLeast, isAbsent, nearestFirst, type Distances, type Pair } from './distances.ts';
import type { SideVotes } from './sides.ts';

const TEMPLATES = 5;
/** A template's vote is (distance + offset)^−power, and so many times that if it comes by consensus. Tuned on the molars. */
const VOTE = { offset: 0.005, power: 3, byConsensus: 3 };

export const voteAt = (distance: number): number => (distance + VOTE.offset) ** -VOTE.power;

/** How many routes make a consensus, and the detail of the maps that leave an origin and of those that go on. */
export interface Consensus {
  routes: number;
  firstLeg: Settings['detail'];
  lastLeg: Settings['detail'];
}

/**
 * A fine map costs ten coarse ones or more. On the molars, many routes matter more than fine last legs.
 * On whole bones and skulls, a few fine routes do better for the same cost.
 */
export function consensusFor({ topology, detail }: Pick<Settings, 'topology' | 'detail'>): Consensus {
  return topology === 'any' && detail === 'fine'
    ? { routes: 5, firstLeg: 'fine', lastLeg: 'fine' }
    : { routes: 25, firstLeg: detail, lastLeg: 'coarse' };
}

/** What is known of a collection before any point is carried. */
export interface PairGraph {
  /** Procrustes distances. */
  distances: Distances;
  /** Without all pairs, the whole specimens that are compared with every other, the most typical first. */
  anchors: number[] | null;
  /** With all pairs, their distances. Otherwise those between the pseudolandmarks, once they have been carried. */
  matrix: DistanceMatrix | null;
  sideOf: SideVotes;
  mirrored: boolean[];
  /** No point is carried by way of these, since it may be lost there. */
  fragments: Set<number>;
  /** Nor by way of these, which are set aside by a check. */
  setAside?: Set<number>;
  consensus: Consensus;
}

/** Some of one specimen's points, on their way to a target by way of `via`, which may be either end. */
export interface Route {
  from: number;
  via: number;
  /** The numbers of the points; all of them if absent. */
  slots?: number[];
  /** Of its vote in the median; 1 if absent. */
  weight?: number;
}

const counts = ({ fragments, setAside }: PairGraph, i: number): boolean =>
  !fragments.has(i) && !setAside?.has(i);

/** The specimens that are placed among the others, but shape nothing. */
export const uncounted = ({ fragments, setAside = new Set() }: PairGraph): Set<number> =>
  new Set([...fragments, ...setAside]);

/** A pair whose side contradicts the collection's has a wrong map, and an absent one has none. */
export function isSound({ sideOf, mirrored }: PairGraph, i: number, j: number): boolean {
  return i === j || sideOf(i, j)?.mirrored === (mirrored[i] !== mirrored[j]);
}

/** The other whole specimens, the nearest first. */
export function nearestWholes({ distances, fragments }: PairGraph, specimen: number): number[] {
  return nearestFirst(distances, specimen).filter((i) => !fragments.has(i));
}

/** The distance of a pair, or if it is absent an estimate. */
export function likelyDistance({ distances, matrix }: PairGraph, i: number, j: number): number {
  return matrix && isAbsent(distances, i, j) ? distanceAt(matrix, i, j) : distances.at(i, j);
}

/** The routes of the consensus map: through the specimens C of least d(from, C)² + d(C, to)². */
export function routesThroughNeighbours(graph: PairGraph, from: number, to: number): Route[] {
  const { distances } = graph;
  const sound = [...distances.partners(to), to]
    .sort((i, j) => i - j)
    .filter(
      (via) =>
        (via === from || via === to || counts(graph, via)) &&
        isSound(graph, from, via) &&
        isSound(graph, via, to),
    );
  if (from === to || sound.every((via) => via === from || via === to))
    return from === to || graph.sideOf(from, to) ? [{ from, via: from }] : [];
  return byCost(sound, (via) => distances.at(from, via) ** 2 + distances.at(via, to) ** 2)
    .slice(0, graph.consensus.routes)
    .map((via) => ({ from, via }));
}

/**
 * Each landmark comes straight from the 5 nearest other specimens that have it. Where there are
 * fewer, it comes from each of them by consensus. `templates` holds the landmarks that each has.
 *
 * Near templates count for more, and a specimen with only some of the landmarks adds its straight vote
 * without ending the consensus. Otherwise a few corrections, which are of odd specimens, would make the rest worse.
 */
export function routesFromTemplates(
  graph: PairGraph,
  templates: Map<number, Set<number>>,
  slotCount: number,
  to: number,
): Route[] {
  const others = [...templates.keys()].filter((template) => template !== to);
  const byNearness = byCost(others, (template) => likelyDistance(graph, template, to));
  const isFull = (template: number): boolean => 2 * (templates.get(template)?.size ?? 0) > slotCount;
  const direct = new Map<number, number[]>();
  const byConsensus = new Map<number, number[]>();
  for (let slot = 0; slot < slotCount; slot++) {
    const send = (way: Map<number, number[]>, chosen: number[]): void => {
      for (const template of chosen.slice(0, TEMPLATES))
        way.set(template, [...(way.get(template) ?? []), slot]);
    };
    const holders = byNearness.filter((template) => templates.get(template)?.has(slot));
    const sound = holders.filter((template) => isSound(graph, template, to));
    const isEnough = sound.filter(isFull).length >= TEMPLATES;
    const straight = isEnough ? sound : sound.filter((template) => !isFull(template));
    send(direct, straight);
    if (!isEnough) send(byConsensus, straight.length > 0 ? holders.filter(isFull) : holders);
  }
  const weigh = (routes: Route[], factor: number): Route[] =>
    routes.map((route) => {
      const vote = factor * voteAt(likelyDistance(graph, route.from, to));
      return { ...route, weight: vote / routes.length };
    });
  return [
    ...[...direct].flatMap(([from, slots]) => weigh([{ from, via: from, slots }], 1)),
    ...[...byConsensus].flatMap(([from, slots]) =>
      weigh(
        routesThroughNeighbours(graph, from, to).map((route) => ({ ...route, slots })),
        VOTE.byConsensus,
      ),
    ),
  ];
}

/** Without all pairs: those that join each target to the nearest templates with most of the landmarks. */
export function pairsWithTemplates(
  graph: PairGraph,
  templates: Map<number, Set<number>>,
  slotCount: number,
  targets: number[],
): Pair[] {
  if (!graph.anchors) return [];
  const full = [...templates].flatMap(([i, slots]) =>
    2 * slots.size > slotCount && !graph.fragments.has(i) ? [i] : [],
  );
  return targets.flatMap((to) =>
    fewLeast(full, TEMPLATES, (template) =>
      template === to ? Infinity : likelyDistance(graph, template, to),
    ).map((template): Pair => [to, template]),
  );
}

/**
 * Those of the specimens that are compared with every other, the most typical first.
 * With all pairs that goes by the sum of their squared distances to each other.
 */
export function hubsAmong({ distances, anchors }: PairGraph, specimens: number[]): number[] {
  if (anchors) return anchors.filter((anchor) => specimens.includes(anchor));
  return byCost(specimens, (i) => specimens.reduce((sum, j) => sum + distances.at(i, j) ** 2, 0));
}

/** The most typical whole specimen. With all pairs it is of the majority's side, and otherwise it stays as specimens are added. */
export function mostTypical(graph: PairGraph): number {
  const { distances, mirrored, anchors } = graph;
  const wholes = indices(distances.size).filter((i) => counts(graph, i));
  const hubs = hubsAmong(graph, wholes);
  return hubs.find((i) => anchors || !mirrored[i]) ?? hubs[0] ?? wholes[0];
}
