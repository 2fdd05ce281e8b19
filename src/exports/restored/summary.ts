import { rgb } from 'd3-color';
import type { EstimatedLandmark, Restored } from '../../collection/fragments/restore-fragment.ts';
import type { CollectionResult, PlacedLandmark } from '../../collection/result.ts';
import { counted } from '../../mesh/wording.ts';
import type { Estimate } from '../../restore/uncertainty.ts';

export const dimensions = ['length', 'area', 'volume'] as const;

/** They differ in lightness too, so they read without colour vision. */
export const partColours = { scanned: '#ece5d8', inferred: '#4f9bd9' };

export function restoredColours(inferred: Uint8Array): Uint8Array {
  const channels = [partColours.scanned, partColours.inferred].map((colour) => {
    const { r, g, b } = rgb(colour);
    return [r, g, b];
  });
  return new Uint8Array(3 * inferred.length).map((_, k) => channels[inferred[Math.floor(k / 3)]][k % 3]);
}

/** A restoration without its meshes, as `identify --json` and the library give it. */
export interface RestoredSummary extends Pick<
  Restored,
  'length' | 'area' | 'volume' | 'learntFrom' | 'otherSide' | 'warnings'
> {
  inferred: number;
  landmarks: (Omit<EstimatedLandmark, 'slot'> & { status: 'estimated' })[];
}

export function summaryOf(restored: Restored): RestoredSummary {
  const { length, area, volume, lostShare, learntFrom, otherSide, warnings } = restored;
  return {
    ...{ length, area, volume, inferred: lostShare, learntFrom, otherSide, warnings },
    landmarks: restored.landmarks.map(({ label, position, uncertainty }) => ({
      ...{ label, status: 'estimated', position, uncertainty },
    })),
  };
}

/** The value and its interval, to the digit of which the interval's width has two. */
export function estimateInWords({ value, low, high }: Estimate): [string, string] {
  const place = Math.floor(Math.log10(high - low)) - 1;
  const shown = (x: number): string =>
    (Math.round(x / 10 ** place) * 10 ** place).toLocaleString('en-US', {
      minimumFractionDigits: Math.min(20, Math.max(0, -place)),
      maximumFractionDigits: Math.min(20, Math.max(0, -place)),
    });
  return [shown(value), `${shown(low)} to ${shown(high)}`];
}

export function evidenceInWords({ lostShare, learntFrom, otherSide, symmetric }: Restored): string {
  return [
    `${Math.round(100 * lostShare)}% is inferred, from ${counted(learntFrom, 'whole specimen')}`,
    otherSide !== null ? `, and mostly from ${otherSide}, which fits like its own other side` : '',
    symmetric ? ', and from its own other half' : '',
    '.',
  ].join('');
}

export type MaybeEstimated = PlacedLandmark & { estimated?: true };

/** The landmarks with the lost ones filled in, for a user who has asked for that. */
export function withEstimates(landmarks: PlacedLandmark[], estimates: EstimatedLandmark[]): MaybeEstimated[] {
  return landmarks.map((landmark, slot) => {
    const position = estimates.find((estimate) => estimate.slot === slot)?.position;
    return position ? { ...landmark, position, status: undefined, estimated: true } : landmark;
  });
}

export function withAllEstimates(result: CollectionResult, restored: Restored[]): CollectionResult {
  const estimatesOf = new Map(restored.map(({ name, landmarks }) => [name, landmarks]));
  const landmarks = result.landmarks?.map((own, i) =>
    withEstimates(own, estimatesOf.get(result.specimens[i].name) ?? []),
  );
  return { ...result, landmarks: landmarks ?? null };
}
