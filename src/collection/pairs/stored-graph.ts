import { least } from 'd3-array';
import { indices } from '../../numeric/arrays.ts';
import type { Pair } from './distances.ts';
import { decodeGraph, encodeRecord, type GraphRecord } from '../store/records.ts';
import type { Session } from '../run/session.ts';
import { pairNamespace } from '../store/store.ts';

/** The pairs that a search for neighbours chose. */
export interface Graph {
  anchors: number[];
  pairs: Pair[];
  checks: Pair[];
}

export interface EarlierGraph extends Graph {
  /** The specimens that it has searched for, and those of them that have lost no partner since. */
  searched: Set<number>;
  intact: Set<number>;
  /** It is of exactly these specimens. */
  isCurrent: boolean;
}

/** An earlier search is carried on if it had this share of the specimens, and so many of its anchors are still there. */
const KEPT = { share: 0.5, anchors: 4 };

/**
 * The finished search that had the most of these specimens. A new one would choose other anchors and partners
 * for some of them, and an added specimen would then cost more than its own pairs.
 */
export async function readGraph(session: Session): Promise<EarlierGraph | null> {
  const indexOf = new Map(idsOf(session).map((id, index) => [id, index]));
  const present = (ids: string[]): number => ids.filter((id) => indexOf.has(id)).length;
  const byFit = (p: GraphRecord, q: GraphRecord): number =>
    present(q.ids) - present(p.ids) || p.ids.length - q.ids.length || (p.ids.join() < q.ids.join() ? -1 : 1);
  let usable: GraphRecord[] = [];
  await session.store.scanPairs(pairNamespace(session.settings(), 'graphs'), (stored) => {
    const record = decodeGraph(stored);
    if (!record || present(record.ids) < KEPT.share * indexOf.size) return;
    if (present(record.anchors.map((k) => record.ids[k])) >= KEPT.anchors)
      usable = [least([...usable, record], byFit) ?? record];
  });
  if (usable.length === 0) return null;

  const [record] = usable;
  const own = (places: number[]): number[] => places.flatMap((k) => indexOf.get(record.ids[k]) ?? []);
  const [pairs, checks] = [record.pairs, record.checks].map((flat) =>
    indices(flat.length / 2).map((k) => own(flat.slice(2 * k, 2 * k + 2))),
  );
  const isWhole = (pair: number[]): pair is Pair => pair.length === 2;
  const bereft = new Set([...pairs, ...checks].filter((pair) => !isWhole(pair)).flat());
  const searched = own(indices(record.ids.length));
  return {
    anchors: own(record.anchors),
    pairs: pairs.filter(isWhole),
    checks: checks.filter(isWhole),
    searched: new Set(searched),
    intact: new Set(searched.filter((i) => !bereft.has(i))),
    isCurrent: searched.length === record.ids.length && searched.length === indexOf.size,
  };
}

export function writeGraph(session: Session, { anchors, pairs, checks }: Graph): Promise<void> {
  return session.store.appendPairs(
    pairNamespace(session.settings(), 'graphs'),
    encodeRecord({ ids: idsOf(session), anchors, pairs: pairs.flat(), checks: checks.flat() }),
  );
}

/** By content, so that a renamed specimen is the same one. */
export function idsOf({ specimens }: Session): string[] {
  const copies = new Map<string, number>();
  return specimens.map(({ key }) => {
    copies.set(key, (copies.get(key) ?? 0) + 1);
    return `${key} ${copies.get(key)}`;
  });
}
