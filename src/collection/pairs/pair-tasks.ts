import { Original } from '../../align/map/original.ts';
import type { Pin } from '../../align/pins.ts';
import { isDisk } from '../../disk/chart.ts';
import { vertexCorners } from '../../mesh/adjacency.ts';
import { vertexPoint } from '../../mesh/mesh.ts';
import type { Vec3 } from '../../numeric/vec3.ts';
import { align } from '../../pair/align.ts';
import type { Alignment } from '../../pair/alignment.ts';
import { transportDistance } from '../../pair/compare.ts';
import { denseMap } from '../../pair/dense-map.ts';
import { strayPins } from '../../pair/pin-warnings.ts';
import type { Settings } from '../../pair/settings.ts';
import { transportIsMeaningful } from '../../pair/warnings.ts';
import type { Surface } from '../../surface/surface.ts';
import { causeOf } from '../problems.ts';
import type { PairResult } from '../store/records.ts';

export type PairOutcome = PairResult | { cause: string };

/** A surface, and its alignment with another that the task names. */
export interface AlignedSurface {
  surfaceId: string;
  alignment: Alignment;
}

interface PairOptions {
  settings: Settings;
  transport: boolean;
}

/** The tasks that compare surfaces, which go by their ids. */
export interface PairTasks {
  compare(id: string, partners: string[], options: PairOptions): Promise<PairOutcome[]>;
  /** Lays a surface on others without a search, from where it lies on `anchor`. Each is aligned with that, or is it. */
  compareVia(
    id: string,
    anchor: AlignedSurface,
    others: { surfaceId: string; alignment: Alignment | null }[],
    options: PairOptions,
  ): Promise<PairOutcome[]>;
  /** The pair laid by its settings and by `pins`, unless those agree with how it lies, or with no pose at all. */
  realign(
    a: string,
    b: string,
    present: Alignment,
    settings: Settings,
    pins: [Vec3, Vec3][],
  ): Promise<Alignment | null>;
}

/** So many of a surface's nodes are carried to another, to give its pose there. */
const GUIDES = 24;
/** The share of the pins that a wrong pose misses at least, and a right one at most. */
const STRAYS = { wrong: 0.5, right: 0.2 };

export function pairTasks(surface: (id: string) => Promise<Surface>): PairTasks {
  return {
    async compare(id, partners, options) {
      const a = await surface(id);
      const outcomes: PairOutcome[] = [];
      for (const partner of partners) outcomes.push(await outcomeOf(a, await surface(partner), options));
      return outcomes;
    },
    async compareVia(id, anchor, others, { settings, transport }) {
      const [a, onAnchor] = [await surface(id), await surface(anchor.surfaceId)];
      const guides = guidePins(a, onAnchor, anchor.alignment);
      const outcomes: PairOutcome[] = [];
      for (const { surfaceId, alignment } of others) {
        const b = await surface(surfaceId);
        const mirror = (alignment?.mirrored ?? false) === anchor.alignment.mirrored ? 'never' : 'always';
        const pins = (): Pin[] => {
          if (!alignment) return guides;
          const { forward } = denseMap(onAnchor, b, alignment);
          return guides.map((pin) => ({ ...pin, b: forward(pin.b) }));
        };
        outcomes.push(await outcomeOf(a, b, { settings: { ...settings, mirror }, transport }, pins));
      }
      return outcomes;
    },
    async realign(first, second, present, settings, positions) {
      const [a, b] = [await surface(first), await surface(second)];
      const [onA, onB] = [new Original(a), new Original(b)];
      const pins = positions.map(([p, q], k) => ({ label: String(k), a: onA.locate(p), b: onB.locate(q) }));
      const strays = (layout: Alignment): number => strayPins(a, b, layout, pins).length / pins.length;
      if (strays(present) < STRAYS.wrong) return null;
      const outcome = await outcomeOf(a, b, { settings, transport: false }, () => pins);
      return 'cause' in outcome || strays(outcome.alignment) > STRAYS.right ? null : outcome.alignment;
    },
  };
}

function guidePins(part: Surface, whole: Surface, alignment: Alignment): Pin[] {
  const { forward } = denseMap(part, whole, alignment);
  const corners = vertexCorners(part.mesh);
  return Array.from(part.nodes.vertices.subarray(0, GUIDES), (vertex) => vertexPoint(corners[vertex]))
    .map((a, k) => ({ label: String(k), a, b: forward(a) }))
    .filter(({ b }) => !b.lost);
}

async function outcomeOf(
  a: Surface,
  b: Surface,
  { settings, transport: isWanted }: PairOptions,
  pins = (): Pin[] => [],
): Promise<PairOutcome> {
  try {
    const alignment = align(a, b, settings, pins());
    const transport =
      isWanted && isDisk(a) && isDisk(b) && transportIsMeaningful(a, b, alignment)
        ? await transportDistance(a, b, alignment, settings)
        : null;
    const isFinite = Number.isFinite(alignment.procrustesDistance + (transport ?? 0));
    return isFinite ? { alignment, transport } : { cause: 'the distance is not a number' };
  } catch (error) {
    return { cause: causeOf(error) };
  }
}
