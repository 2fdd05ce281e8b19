import type { Pin } from '../../align/pins.ts';
import { isDisk } from '../../disk/chart.ts';
import { vertexCorners } from '../../mesh/adjacency.ts';
import { vertexPoint } from '../../mesh/mesh.ts';
import { align, fitOf } from '../../pair/align.ts';
import type { Alignment } from '../../pair/alignment.ts';
import { transportDistance } from '../../pair/compare.ts';
import { denseMap } from '../../pair/dense-map.ts';
import { isSymmetric } from '../../pair/reading.ts';
import type { Settings } from '../../pair/settings.ts';
import type { Fit } from '../../pair/verdict.ts';
import type { Surface } from '../../surface/surface.ts';
import { isCopy } from '../checks/duplicates.ts';
import { causeOf } from '../run/problems.ts';
import type { PairResult } from '../store/records.ts';

export type PairOutcome = PairResult | { cause: string };

/** A surface, and its alignment with another that the task names. */
export interface Aligned {
  surfaceId: string;
  alignment: Alignment;
}

/** The tasks that compare surfaces, which go by their ids. */
export interface PairTasks {
  compare(
    id: string,
    partners: string[],
    options: { settings: Settings; transport: boolean },
  ): Promise<PairOutcome[]>;
  /** Lays a fragment on other wholes without a search, from where it lies on `anchor`. Each is aligned with that. */
  comparePart(id: string, anchor: Aligned, wholes: Aligned[], settings: Settings): Promise<PairOutcome[]>;
  fitOf(a: string, b: string, alignment: Alignment): Promise<Fit>;
  isCopy(a: string, b: string, alignment: Alignment): Promise<boolean>;
  isSymmetric(id: string): Promise<boolean>;
}

/** So many of a fragment's nodes are carried to another whole, to give its pose there. */
const GUIDES = 24;

export function pairTasks(surface: (id: string) => Promise<Surface>): PairTasks {
  return {
    async compare(id, partners, { settings, transport }) {
      const a = await surface(id);
      const outcomes: PairOutcome[] = [];
      for (const partner of partners) {
        const b = await surface(partner);
        outcomes.push(
          await outcomeOf(async () => {
            const alignment = align(a, b, settings);
            const wanted = transport && isDisk(a) && isDisk(b);
            return {
              alignment,
              transport: wanted ? await transportDistance(a, b, alignment, settings) : null,
            };
          }),
        );
      }
      return outcomes;
    },
    async comparePart(id, anchor, wholes, settings) {
      const [part, onAnchor] = [await surface(id), await surface(anchor.surfaceId)];
      const guides = guidePins(part, onAnchor, anchor.alignment);
      const outcomes: PairOutcome[] = [];
      for (const { surfaceId, alignment } of wholes) {
        const whole = await surface(surfaceId);
        const mirror = alignment.mirrored === anchor.alignment.mirrored ? 'never' : 'always';
        outcomes.push(
          await outcomeOf(async () => {
            const { forward } = denseMap(onAnchor, whole, alignment);
            const pins = guides.map((pin) => ({ ...pin, b: forward(pin.b) }));
            return {
              alignment: align(part, whole, { ...settings, mirror, partial: 'a' }, pins),
              transport: null,
            };
          }),
        );
      }
      return outcomes;
    },
    fitOf: async (a, b, alignment) => fitOf(await surface(a), await surface(b), alignment),
    isCopy: async (a, b, alignment) => isCopy(await surface(a), await surface(b), alignment),
    isSymmetric: async (id) => isSymmetric(await surface(id)),
  };
}

function guidePins(part: Surface, whole: Surface, alignment: Alignment): Pin[] {
  const { forward } = denseMap(part, whole, alignment);
  const corners = vertexCorners(part.mesh);
  return Array.from(part.nodes.vertices.subarray(0, GUIDES), (vertex) => vertexPoint(corners[vertex]))
    .map((a, k) => ({ label: String(k), a, b: forward(a) }))
    .filter(({ b }) => !b.lost);
}

async function outcomeOf(compare: () => Promise<PairResult>): Promise<PairOutcome> {
  try {
    const result = await compare();
    const finite = Number.isFinite(result.alignment.procrustesDistance + (result.transport ?? 0));
    return finite ? result : { cause: 'the distance is not a number' };
  } catch (error) {
    return { cause: causeOf(error) };
  }
}
