import { counted } from '../../../mesh/wording.ts';
import { digest } from '../../../study/digest.ts';
import { countChecked, landmarksOf, nameOf } from '../../../study/members.ts';
import type { Hash, Study } from '../../../study/study.ts';
import type { WorkSummary } from '../recent.ts';

/** How many works are kept that their files alone would make again. Edited ones stay until they are forgotten. */
const MOST_UNEDITED = 12;

export interface Entry extends WorkSummary {
  files: Hash[];
  /** The scans that it has points on. */
  scans: Hash[];
  /** It holds what the user may have put there by hand. */
  edited: boolean;
  /** Equal only for studies that hold the very same. */
  fingerprint: string;
}

export function summarize(study: Study): Omit<Entry, 'id' | 'savedAt' | 'files'> {
  const { kind, specimens, scheme, points, choices, region, labels } = study;
  const names = specimens.map(nameOf);
  const [landmarks, checked] = [landmarksOf(study).length, countChecked(study)];
  const cuts = specimens.filter(({ cut }) => cut).length;
  const detail = [
    landmarks > 0 && counted(landmarks, 'landmark'),
    checked > 0 && `${checked} checked`,
    cuts > 0 && counted(cuts, 'cut'),
    region && 'a region',
    labels?.file.name,
  ];
  const patches = region?.patches?.map(({ file }) => file?.hash);
  return {
    kind,
    title:
      kind === 'pair'
        ? names.join(' and ')
        : `${counted(names.length, 'specimen')}: ${names.slice(0, 3).join(', ')}${names.length > 3 ? '…' : ''}`,
    detail: detail.filter(Boolean).join(', '),
    scans: Object.keys(points),
    edited: scheme.length + cuts + choices.length > 0 || !!(region ?? study.painted),
    fingerprint: digest({ ...study, region: region && { ...region, patches } }),
  };
}

/** The entries that may go now that `latest` is written: its twins, and the oldest of the unedited. */
export function outdated(entries: Entry[], latest: Entry): Entry[] {
  const others = entries.filter(({ id }) => id !== latest.id).sort((p, q) => q.savedAt - p.savedAt);
  const twins = others.filter(({ fingerprint }) => fingerprint === latest.fingerprint);
  const unedited = others.filter((entry) => !entry.edited && !twins.includes(entry));
  return [...twins, ...unedited.slice(MOST_UNEDITED - 1)];
}
