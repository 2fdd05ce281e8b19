// Steps that change what the collection is made of.
import { useMemo } from 'react';
import type { CollectionOptions } from '../../collection/run/types.ts';
import { digest } from '../../study/digest.ts';
import { removeLandmarkFiles } from '../../study/given.ts';
import { nameOf } from '../../study/members.ts';
import { uncheckAll } from '../../study/points.ts';
import { removePatch, setOptions } from '../../study/region.ts';
import * as specimens from '../../study/specimens.ts';
import type { Attachment, Specimen } from '../../study/study.ts';
import type { Unit } from '../scene/display.ts';
import { recordOf } from '../document/records.ts';
import { runInputOf } from '../../study/collection.ts';
import { act, studyOf, useWork, type WorkState } from '../document/store.ts';
import { collectionSnapshot } from './store.ts';

const aloud = { aloud: true };

export const specimenNamed = (
  name: string,
  { collection }: WorkState = useWork.getState(),
): Specimen | undefined => collection?.present.study.specimens.find((specimen) => nameOf(specimen) === name);

/** Of the patches, while those are shown. */
export function changeOptions(changes: Partial<CollectionOptions>): void {
  const snapshot = collectionSnapshot();
  if (!snapshot) return;
  const options = { ...snapshot.options, ...changes };
  if (digest(options) !== digest(snapshot.options))
    act('collection', 'The options were changed.', (study) => setOptions(study, options, snapshot.byRegion));
}

export function removeSpecimen(name: string): void {
  const specimen = specimenNamed(name);
  if (collectionSnapshot()?.byRegion)
    act('collection', `${name} was removed from the comparison.`, (study) => removePatch(study, name), aloud);
  else if (specimen)
    act(
      'collection',
      `${name} was removed from the collection.`,
      (study) => specimens.removeSpecimen(study, specimen),
      aloud,
    );
}

export function removeEdits(): void {
  const region = collectionSnapshot()?.input.region ?? undefined;
  act('collection', 'Your edits of the landmarks were removed.', (study) => uncheckAll(study, region), aloud);
}

export function removeLandmarks(files: Attachment[]): void {
  const hashes = files.map(({ hash }) => hash);
  act('collection', 'The landmarks were removed.', (study) => removeLandmarkFiles(study, hashes), aloud);
}

export const removeLabels = (): void =>
  act('collection', 'The labels were removed.', (study) => ({ ...study, labels: null }), aloud);

export const chooseIndividuals = (individualColumn: string | null): void =>
  act('collection', 'The column of individuals was chosen.', (study) => ({ ...study, individualColumn }));

/** Back to the latest specimens and options that have a result, if there are any. The points stay as they are. */
export function wayBack(): (() => void) | undefined {
  const [work, byRegion] = [useWork.getState().collection, !!collectionSnapshot()?.byRegion];
  const earlier = work?.past.findLast(({ study }) => recordOf(work, runInputOf(study, byRegion)))?.study;
  if (!earlier) return undefined;
  return () =>
    act('collection', 'The last result was brought back.', (study) =>
      specimens.withSpecimensOf(study, earlier),
    );
}

/** A choice holds for every specimen that had the same unit as this one. */
export function useUnit(name: string): Unit {
  const unit = useWork((state) => specimenNamed(name, state)?.unit);
  return useMemo(() => {
    const choose = (chosen: string | null): void => {
      const scans = (studyOf('collection')?.specimens ?? []).flatMap((own) =>
        own.unit === unit ? own.scan.hash : [],
      );
      act('collection', 'The unit was named.', (study) => specimens.setUnit(study, scans, chosen));
    };
    return { name: unit ?? null, label: 'Unit', choose };
  }, [unit]);
}
