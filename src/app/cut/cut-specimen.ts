import { counted, someOf } from '../../mesh/wording.ts';
import { landmarksOf, nameOf, positionOf, positionsOn, samePlace } from '../../study/members.ts';
import { cutSpecimen, uncutSpecimen } from '../../study/specimens.ts';
import type { Attachment, Cut, CutChoice, Specimen, Study } from '../../study/study.ts';
import { PairWorker } from '../../workers/pair/pair-worker.ts';
import { act, studyOf, type Kind } from '../document/store.ts';

/** A cut, with the study's points that it leaves out. */
export async function cutOf(
  study: Study | null,
  { scan }: Specimen,
  kept: Attachment,
  choice: CutChoice,
): Promise<Cut> {
  const positions = study ? positionsOn(study, scan.hash) : [];
  if (positions.length === 0) return { kept, choice, beyond: [] };
  const worker = new PairWorker();
  const beyond = await worker
    .call((api) => api.positionsBeyond(scan, kept, positions))
    .finally(() => worker.close());
  return { kept, choice, beyond };
}

/** Compares a specimen of an open study by a part of its scan from now on. */
export async function keepPart(
  kind: Kind,
  specimen: Specimen,
  part: Attachment,
  choice: CutChoice,
): Promise<void> {
  const study = studyOf(kind);
  if (!study) return;
  const { scan } = specimen;
  const tested = positionsOn(study, scan.hash);
  const { beyond } = await cutOf(study, specimen, part, choice);
  const name = nameOf(specimen);
  // A collection knows a mesh by its specimen's name.
  const kept = kind === 'pair' ? part : { ...part, file: new File([part.file], `${name}.ply`) };
  const lost = landmarksOf(study)
    .filter(({ id }) =>
      beyond.some((place) => samePlace(place, positionOf(study.points[scan.hash]?.[id] ?? {}))),
    )
    .map(({ label }) => label);
  const note = `The part that was cut away had ${counted(lost.length, 'landmark')}: ${someOf(lost, 20)}. Each counts as missing until you widen the cut.`;
  const notes = lost.length > 0 ? [note] : [];
  act(kind, `${name} was cut.`, (now) => cutSpecimen(now, specimen, { kept, choice, beyond }, tested), {
    aloud: kind === 'collection',
    notes,
  });
}

/** For a request to cut a specimen again: the way back to all of its scan, if it has been cut. */
export const wholeAgain = (kind: Kind, specimen: Specimen): (() => void) | undefined =>
  specimen.cut &&
  (() => act(kind, `${nameOf(specimen)} is whole again.`, (study) => uncutSpecimen(study, specimen)));
