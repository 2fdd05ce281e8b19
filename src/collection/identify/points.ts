import { mean, sum } from 'd3-array';
import type { Alignment } from '../../pair/alignment.ts';
import type { Settings } from '../../pair/settings.ts';
import { vec3At, type Vec3 } from '../../numeric/vec3.ts';
import { indices } from '../../numeric/arrays.ts';
import type { Median } from '../../numeric/median.ts';
import { placeFragment } from '../../shape/partial-shape.ts';
import type { PlacedLandmark } from '../result.ts';
import { expectedError } from '../landmarks/doubt.ts';
import { isConfirmed } from '../landmarks/pinning.ts';
import { voteAt } from '../pairs/routes.ts';
import type { PointBatch, PointKind, Target } from '../landmarks/point-tasks.ts';
import type { Inquiry } from './inquiry.ts';
import type { Found } from './search.ts';
import type { Identification } from './types.ts';

/** Points come from so many specimens. A landmark's come by the fine map, which is most of what a scan costs. */
const SOURCES = { landmarks: 3, pseudolandmarks: 5 };
/** A landmark that was itself carried to a neighbour has this share of the vote of one that was placed there. */
const SECOND_HAND = 0.25;

/** A specimen's points by their slots, each with its vote. */
interface Source {
  specimen: number;
  alignment: Alignment;
  points: { slot: number; position: Vec3; weight: number }[];
}

/** `size` is the root of the scan's area. */
export async function landmarksOn(
  inquiry: Inquiry,
  target: Target,
  size: number,
  found: Found,
): Promise<PlacedLandmark[] | null> {
  const { landmarks, settings } = inquiry.catalogue;
  if (!landmarks) return null;
  const votesOf = ({ points }: Source): number => sum(points, ({ weight }) => weight);
  const sources = found
    .map(([specimen, alignment]) => {
      const vote = voteAt(alignment.procrustesDistance);
      const points = landmarks[specimen].flatMap((own, slot) =>
        own.position
          ? [{ slot, position: own.position, weight: isConfirmed(own) ? vote : SECOND_HAND * vote }]
          : [],
      );
      return { specimen, alignment, points };
    })
    .sort((p, q) => votesOf(q) - votesOf(p))
    .slice(0, SOURCES.landmarks);
  const medians = await settle(inquiry, target, 'landmarks', settings.detail, sources);

  return landmarks[0].map(({ label, description, units, markup }, slot): PlacedLandmark => {
    const own = sources.filter(({ specimen }) => landmarks[specimen][slot].position);
    const { position = null, spread = null } = medians.get(slot) ?? {};
    const placed = {
      ...{
        label,
        ...(description !== undefined && { description }),
        ...(units && { units }),
        ...(markup && { markup }),
      },
      ...{ position, suggested: position, spread, templates: own.length, given: false, error: null },
    };
    if (!position)
      return {
        ...placed,
        state: 'missing',
        doubt: null,
        ...(own.length > 0 && { status: 'no-counterpart' }),
      };
    const nearest = Math.min(...own.map(({ alignment }) => alignment.procrustesDistance));
    const inherited = mean(own, ({ specimen }) => landmarks[specimen][slot].doubt ?? 0) ?? 0;
    return {
      ...placed,
      state: 'carried',
      doubt: Math.hypot(expectedError(spread && spread / size, nearest), inherited),
    };
  });
}

export async function shapeOf(
  inquiry: Inquiry,
  target: Target,
  mirrored: boolean,
  found: Found,
): Promise<Identification['shape']> {
  const { shape } = inquiry.catalogue;
  if (!shape) return null;
  const slots = indices(shape.mean.length / 3);
  const sources = found.slice(0, SOURCES.pseudolandmarks).map(([specimen, alignment]) => {
    const weight = voteAt(alignment.procrustesDistance);
    const points = slots.map((slot) => ({
      slot,
      position: vec3At(shape.pseudolandmarks[specimen], slot),
      weight,
    }));
    return { specimen, alignment, points };
  });
  const pseudolandmarks = new Float64Array(shape.mean.length).fill(NaN);
  for (const [slot, { position }] of await settle(inquiry, target, 'pseudolandmarks', 'coarse', sources))
    pseudolandmarks.set(position, 3 * slot);
  const usualSize = mean(shape.sizes) ?? 1;
  return {
    ...placeFragment(pseudolandmarks, mirrored, shape.mean, shape.components, usualSize),
    pseudolandmarks,
  };
}

async function settle(
  inquiry: Inquiry,
  target: Target,
  kind: PointKind,
  detail: Settings['detail'],
  sources: Source[],
): Promise<Map<number, Median>> {
  const batches: PointBatch[] = [];
  for (const { specimen, alignment, points } of sources) {
    const surfaceId = await inquiry.surfaceOf(specimen);
    const positions = new Map(points.map(({ slot, position }) => [slot, position]));
    const marks = await inquiry.pool.run((tasks) => tasks.locate(surfaceId, positions));
    batches.push({ surfaceId, alignment, detail, marks, weights: points.map(({ weight }) => weight) });
  }
  return inquiry.pool.run((tasks) => tasks.settle(target, batches, kind));
}
