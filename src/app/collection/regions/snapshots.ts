// While specimens are compared by a region, the open collection is that of its patches, and every page works as ever.
// The collection of whole specimens waits in its `whole`. A study always stores it the other way round.
import { patchFiles, type Region } from '../../../study/region.ts';
import { meshNamed, type CollectionSnapshot } from '../store.ts';

const REMOVED = 'It was removed from the comparison.';

/** The collection of whole specimens, with all the work on its region. */
export function asWholes(snapshot: CollectionSnapshot, shown = true): CollectionSnapshot {
  const {
    whole,
    meshes,
    options,
    edits = [],
    result,
    labels,
    labelColumn = null,
    individualColumn,
  } = snapshot;
  if (!whole?.region) return snapshot;
  const kept = new Set(meshes);
  const patches =
    whole.region.patches?.map((patch) =>
      !patch.file || kept.has(patch.file) ? patch : { ...patch, file: null, note: REMOVED },
    ) ?? null;
  const region = { ...whole.region, patches, compared: { options, edits, result, shown } };
  return { ...whole, labels, labelColumn, individualColumn, region };
}

/** What is on screen, of a collection of whole specimens. */
export function asShown(whole: CollectionSnapshot): CollectionSnapshot {
  const { region, labels, labelColumn, individualColumn, example } = whole;
  if (!region?.compared?.shown) return whole;
  const { options, edits, result } = region.compared;
  const shared = { labels, labelColumn, individualColumn, example };
  return { ...shared, meshes: patchFiles(region), landmarks: [], options, edits, result, whole };
}

/** Other files or settings give other maps. The outline lasts as long as the file that it lies on. */
export function regionAfter(before: CollectionSnapshot, after: CollectionSnapshot): Region<File> | undefined {
  const { region } = before;
  if (!region || (before.meshes === after.meshes && before.options.settings === after.options.settings))
    return region;
  const { outline } = region;
  const isSameFile = meshNamed(before, outline.specimen) === meshNamed(after, outline.specimen);
  return isSameFile ? { outline, patches: null, compared: null } : undefined;
}
