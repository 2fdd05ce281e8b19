import { specimenName } from '../../../formats/file-name.ts';
import { counted } from '../../../mesh/wording.ts';
import { hashArrays } from '../../../numeric/hash.ts';
import type { Study } from '../../../study/study.ts';
import type { WorkSummary } from '../recent.ts';

/** How many works are kept that their files alone would make again. Edited ones stay until they are forgotten. */
const MOST_UNEDITED = 12;

export interface Entry extends WorkSummary {
  fileIds: string[];
  /** It holds what the user may have put there by hand. */
  edited: boolean;
  /** Equal for works that were given the same files, settings and landmarks. */
  fingerprint: string;
}

export function summarize(study: Study<File>): Omit<Entry, 'id' | 'savedAt' | 'fileIds'> {
  const names = meshesOf(study).map(({ name }) => specimenName(name));
  if (study.kind === 'pair') {
    const { kind, sides } = study;
    const count = Math.max(...[sides.a, sides.b].map((side) => side?.landmarks.points.length ?? 0));
    return {
      kind,
      title: names.join(' and '),
      detail: count > 0 ? counted(count, 'landmark') : '',
      edited: count > 0,
      fingerprint: fingerprintOf({ ...study, results: study.results.length, view: undefined }),
    };
  }
  const { kind, meshes, landmarks, labels, options, edits, region } = study;
  return {
    kind,
    title: `${counted(names.length, 'specimen')}: ${names.slice(0, 3).join(', ')}${names.length > 3 ? '…' : ''}`,
    detail: [edits.length > 0 && counted(edits.length, 'correction'), region && 'a region']
      .filter(Boolean)
      .join(' and '),
    edited: edits.length > 0 || !!region,
    fingerprint: fingerprintOf([
      meshes,
      landmarks,
      labels,
      options,
      edits,
      ...(region ? [region.outline, !!region.patches, region.compared?.edits] : []),
    ]),
  };
}

function fingerprintOf(given: unknown): string {
  const text = JSON.stringify(given, (_, value) =>
    value instanceof File ? [value.name, value.size] : value,
  );
  return hashArrays(new Uint32Array(text.length).map((_, k) => text.charCodeAt(k)));
}

/** The entries that may go now that `latest` is written: its twins, and the oldest of the unedited. */
export function outdated(entries: Entry[], latest: Entry): Entry[] {
  const others = entries.filter(({ id }) => id !== latest.id).sort((p, q) => q.savedAt - p.savedAt);
  const twins = others.filter(({ fingerprint }) => fingerprint === latest.fingerprint);
  const unedited = others.filter((entry) => !entry.edited && !twins.includes(entry));
  return [...twins, ...unedited.slice(MOST_UNEDITED - 1)];
}

function meshesOf(study: Study<File>): File[] {
  if (study.kind === 'collection') return study.meshes;
  return [study.sides.a, study.sides.b].flatMap((side) => side?.mesh ?? []);
}

/** Whether `now` is a later state of the same work: a pair keeps its surfaces, and a collection some of them. */
export function continues(before: Study<File>, now: Study<File>): boolean {
  const kept = new Set(meshesOf(now));
  const isKept = (mesh: File): boolean => kept.has(mesh);
  const earlier = meshesOf(before);
  return now.kind === 'pair' ? earlier.every(isKept) : earlier.length === 0 || earlier.some(isKept);
}
