// The landmarks that a mesh last had, as the autosave keeps them apart from any study.
import * as z from 'zod/mini';
import type { GivenLandmarks } from '../exports/pair/pair.ts';
import { givenLandmarks } from './pair-schema.ts';

const record = z.object({
  version: z.literal(2),
  landmarks: givenLandmarks,
  /** The other mesh of its pair, on which the checked positions lie. */
  partner: z.nullable(z.string()),
});

export const encodeMeshLandmarks = (landmarks: GivenLandmarks, partner: string | null): unknown =>
  ({ version: 2, landmarks, partner }) satisfies z.infer<typeof record>;

/** Null if it is no such record. What was checked on another partner is left out. */
export function decodeMeshLandmarks(stored: unknown, partner: string | null): GivenLandmarks | null {
  const { data } = record.safeParse(stored);
  if (data && data.partner !== partner) for (const point of data.landmarks.points) delete point.checked;
  return data?.landmarks ?? null;
}
