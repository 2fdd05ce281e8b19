// A region is outlined, found on all, and compared.
import type { Patch } from '../collection/regions/find.ts';
import type { CollectionOptions } from '../collection/run/types.ts';
import { membersOf, patchesOf, patchKey, type Member } from './members.ts';
import type { Attachment, Region, Study } from './study.ts';

/** Null removes the region. The patches of the last outline go. */
export const setOutline = (study: Study, outline: Region['outline'] | null): Study =>
  outline?.patch.hash === study.region?.outline.patch.hash
    ? study
    : { ...study, region: outline && { outline, patches: null, options: null } };

export const outlinedMember = (study: Study): Member | undefined =>
  membersOf(study).find(({ scan }) => scan === study.region?.outline.scan);

/** Specimens have come or changed since the region was found, and it can be found on them. */
export const lacksPatches = (study: Study): boolean =>
  !!study.region?.patches && patchesOf(study).size < study.specimens.length && !!outlinedMember(study);

/** `found` are of the specimens of `searched`. One that has a patch keeps it, so that what was compared stays. */
export function addPatches(study: Study, searched: Study, found: Patch<Attachment>[]): Study {
  const { region } = study;
  if (!region || region.outline.patch.hash !== searched.region?.outline.patch.hash) return study;
  const [held, byName] = [patchesOf(study), new Map(found.map((patch) => [patch.name, patch]))];
  const added = membersOf(searched)
    .filter(({ name }) => !held.has(name))
    .map((member) => ({
      ...(byName.get(member.name) ?? noPatch(member.name)),
      of: patchKey(searched, member),
    }));
  return { ...study, region: { ...region, patches: [...held.values(), ...added] } };
}

const noPatch = (name: string): Patch<never> => ({
  ...{ name, file: null, share: 0, area: null, spread: null, mirrored: false },
  note: 'It is left out of the collection.',
  pseudolandmarks: new Float64Array(),
});

export function removePatch(study: Study, name: string): Study {
  const { region } = study;
  if (!region?.patches) return study;
  const patches = region.patches.map((patch) =>
    patch.name === name ? { ...patch, file: null, note: 'It was removed from the comparison.' } : patch,
  );
  return { ...study, region: { ...region, patches } };
}

/** Those of the whole specimens, or of the region's patches. */
export function setOptions(study: Study, options: CollectionOptions, byRegion: boolean): Study {
  if (!byRegion) return { ...study, options };
  return study.region ? { ...study, region: { ...study.region, options } } : study;
}
