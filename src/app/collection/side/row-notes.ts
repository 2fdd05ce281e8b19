import { group } from 'd3-array';
import type { CollectionResult } from '../../../collection/result.ts';
import { specimenDoubt } from '../../../collection/landmarks/doubt.ts';
import { reviewed } from '../reviewed.ts';
import { firstToLandmark } from '../review/walk.ts';
import { isFinished, type CollectionSnapshot } from '../store.ts';
import { checkTitles, doubtText, fragmentText } from '../wording.ts';

/** What a result adds to a specimen's row. */
export interface RowNotes {
  /** Its checks in a few words, and in full. */
  checks?: string;
  messages?: string;
  /** How far its review has come. */
  review?: string;
}

/** By name. */
export function rowNotes(snapshot: CollectionSnapshot, reviewing: boolean): Map<string, RowNotes> {
  if (!isFinished(snapshot)) return new Map();
  const result = reviewed(snapshot);
  const checksOf = group(result.checks, ({ specimen }) => specimen);
  return new Map(
    result.specimens.map((specimen, index) => {
      const checks = checksOf.get(index) ?? [];
      const titles = checks.map(
        ({ kind }) => (kind === 'fragment' && fragmentText(specimen)) || checkTitles[kind],
      );
      const notes = {
        checks: [...new Set(titles)].join(' · '),
        messages: checks.map(({ message }) => message).join(' '),
        review: reviewing ? reviewText(result, index) : undefined,
      };
      return [specimen.name, notes];
    }),
  );
}

function reviewText(result: CollectionResult, index: number): string {
  if (firstToLandmark(result).includes(index)) return 'suggested';
  const own = result.landmarks?.[index] ?? [];
  const doubt = specimenDoubt(own);
  if (doubt !== null) return doubtText(doubt);
  return (
    ['carried', 'checked', 'given'].find((state) => own.some((landmark) => landmark.state === state)) ?? ''
  );
}
