import type { Restored } from '../../collection/fragments/restore-fragment.ts';
import type { Identification } from '../../collection/identify/types.ts';
import type { LabelColumn } from '../../collection/intake/labelling.ts';
import type { Vec3 } from '../../numeric/vec3.ts';
import type { Fit } from '../../pair/verdict.ts';
import { summaryOf, type RestoredSummary } from '../restored/summary.ts';

export type LabelValues = Pick<LabelColumn, 'name' | 'values'>;

/** An identification with names in place of numbers, as `identify --json` prints it. */
export interface Answer extends Pick<
  Identification,
  'name' | 'likeness' | 'summary' | 'fragment' | 'mirrored' | 'warnings'
> {
  file: string;
  nearest: {
    name: string;
    procrustesDistance: number;
    fit: Pick<Fit, 'score' | 'verdict'>;
    mirrored: boolean;
    labels: Record<string, string | null>;
  }[];
  /** Its score on each principal component. */
  pca: number[] | null;
  /** Null for a fragment. */
  centroidSize: number | null;
  landmarks:
    { label: string; position: Vec3 | null; status?: 'no-counterpart'; doubt: number | null }[] | null;
  /** Null unless it is a fragment that was restored. */
  restored: RestoredSummary | null;
}

export function answerOf(
  found: Identification,
  specimens: { name: string }[],
  labels: LabelValues[],
  restored?: Restored,
): Answer {
  const { name, fileName, likeness, summary, fragment, mirrored, shape, warnings } = found;
  return {
    ...{ name, file: fileName, likeness, summary, fragment, mirrored },
    nearest: found.nearest.map(({ specimen, procrustes, fit: { score, verdict }, mirrored }) => ({
      name: specimens[specimen].name,
      procrustesDistance: procrustes,
      fit: { score, verdict },
      mirrored,
      labels: Object.fromEntries(labels.map(({ name, values }) => [name, values[specimen]])),
    })),
    pca: shape?.scores ?? null,
    centroidSize: shape && fragment === null ? shape.size : null,
    landmarks:
      found.landmarks?.map(({ label, position, status, doubt }) => ({
        label,
        position,
        ...(status && { status }),
        doubt,
      })) ?? null,
    restored: restored ? summaryOf(restored) : null,
    warnings,
  };
}
