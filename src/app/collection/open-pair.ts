import { pairStudyOf } from '../../study/pair.ts';
import { addSpecimens } from '../../study/specimens.ts';
import type { Attachment } from '../../study/study.ts';
import { noResults } from '../../study/work.ts';
import { closePair, openWhole } from '../pair/run.ts';
import { carriedOn } from '../pair/subject.ts';
import { openLink, studyOf, useWork } from '../document/store.ts';
import { reviewed } from './reviewed.ts';
import { light } from './selection.ts';
import { collectionSnapshot, isFinished, memberNamed } from './store.ts';

/** Shows two specimens in the Pair view. What is done to them there is done to the collection. */
export function openInPairView([a, b]: string[]): void {
  const snapshot = collectionSnapshot();
  if (!snapshot) return;
  light();
  closePair();
  openLink({ a, b, byRegion: snapshot.byRegion });
}

/** A copy of a specimen with its landmarks, beside a scan that is no part of the collection. */
export async function openBesideScan(name: string, scan: Attachment): Promise<void> {
  const [snapshot, collection] = [collectionSnapshot(), studyOf('collection')];
  if (!isFinished(snapshot) || !collection) return;
  const carried = carriedOn(reviewed(snapshot), snapshot.landmarks.ids, name);
  const alone = pairStudyOf(collection, { a: memberNamed(snapshot, name), b: null }, { a: carried });
  light();
  closePair();
  const shown = openWhole({
    study: addSpecimens(alone, [{ scan, side: 'b' }]),
    view: {},
    results: noResults,
  });
  useWork.setState({ tab: 'pair' });
  await shown;
}
