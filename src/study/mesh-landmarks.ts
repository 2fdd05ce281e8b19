// The landmarks that a mesh last had, as the autosave keeps them apart from any study.
import * as z from 'zod/mini';
import type { GivenLandmark, GivenLandmarks } from '../pair/pair.ts';
import { givenLandmarks } from './pair-schema.ts';

const record = z.object({ version: z.literal(2), landmarks: givenLandmarks });

export const encodeMeshLandmarks = (landmarks: GivenLandmarks): z.infer<typeof record> => ({
  version: 2,
  landmarks,
});

/** Null if it is no such record. */
export const decodeMeshLandmarks = (stored: unknown): GivenLandmarks | null =>
  record.safeParse(stored).data?.landmarks ?? null;

/** The points, with only those checks that `earlier` has for the same label at the same place. */
export function withChecksOf(points: GivenLandmark[], earlier: GivenLandmark[]): GivenLandmark[] {
  const keyOf = ({ label, position }: GivenLandmark): string => JSON.stringify([label, position]);
  const checks = new Map(earlier.map((point) => [keyOf(point), point.checked]));
  return points.map((point) => ({ ...point, checked: checks.get(keyOf(point)) }));
}
