// Takes two specimens to the Pair view, and brings back what is done to their landmarks there.
import type { PlacedLandmark } from '../../collection/result.ts';
import type { LandmarkEdit } from '../../collection/landmarks/edits.ts';
import { isConfirmed } from '../../collection/landmarks/pinning.ts';
import type { GivenLandmark } from '../../pair/pair.ts';
import { counted } from '../../mesh/wording.ts';
import { setLandmarks, useLandmarks } from '../pair/landmarks/store.ts';
import { openPair } from '../pair/run.ts';
import { opposite, sideNames } from '../pair/sides.ts';
import { usePair } from '../pair/store.ts';
import { useSettings } from '../settings.ts';
import { dismiss, tell } from './messages.ts';
import { changeEdits, keyOf, merged, reviewed } from './review/edits.ts';
import { light } from './selection.ts';
import { collectionSnapshot, editsOf, isFinished, meshNamed, namesIn, namesOfFiles } from './store.ts';

type Statements = Map<string, LandmarkEdit>;

const RETURNED = 'returned';

/** The pair that was opened last. */
let link: {
  files: File[];
  /** What its landmarks said at first, and the collection's edits at that time. */
  opening: Statements;
  originals: Statements;
  /** What has gone back. */
  returned: Statements;
} | null = null;

/** Under the collection's own settings, so that the Pair view gives the cell's number. Landmarks go along. */
export async function openInPairView([a, b]: string[]): Promise<void> {
  const snapshot = collectionSnapshot();
  if (!snapshot) return;
  const files = { a: meshNamed(snapshot, a), b: meshNamed(snapshot, b) };
  light();
  link = null;
  useSettings.setState(snapshot.options.settings);
  await openPair(files, () => {
    const result = isFinished(snapshot) ? reviewed(snapshot) : null;
    const [onA, onB] = [a, b].map((name) => result?.landmarks?.[namesIn(result).indexOf(name)]);
    if (onA && onB) {
      // A landmark that neither has as its own starts from where the collection has carried it on A.
      setLandmarks('a', {
        points: pointsOf(onA, (slot) => isConfirmed(onA[slot]) || !isConfirmed(onB[slot])),
      });
      setLandmarks('b', { points: pointsOf(onB, (slot) => isConfirmed(onB[slot])) }, true);
    } else {
      // Otherwise the autosave would bring back the meshes' last landmarks, and they would pass for edits.
      for (const side of sideNames) setLandmarks(side, {}, true);
    }
    const originals = new Map(editsOf(snapshot).map((edit) => [keyOf(edit), edit]));
    link = {
      files: [files.a, files.b],
      opening: statements([files.a, files.b]) ?? new Map(),
      originals,
      returned: new Map(),
    };
  });
}

/** A specimen with its landmarks, beside a scan that is no part of the collection. Nothing comes back. */
export async function openBesideScan(name: string, scan: File): Promise<void> {
  const study = collectionSnapshot();
  if (!isFinished(study)) return;
  const own = reviewed(study).landmarks?.[namesIn(study.result).indexOf(name)] ?? [];
  light();
  link = null;
  useSettings.setState(study.options.settings);
  await openPair({ a: meshNamed(study, name), b: scan }, () => {
    setLandmarks('a', { points: pointsOf(own, () => true) });
    setLandmarks('b', {}, true);
  });
}

function pointsOf(own: PlacedLandmark[], goes: (slot: number) => boolean): GivenLandmark[] {
  const points = own.map(({ label, position, description, units, markup }, slot) => ({
    ...{ label, description, units, markup },
    position: goes(slot) ? position : null,
  }));
  return points.some(({ position }) => position) ? points : [];
}

/** Where the Pair view has each landmark on each specimen. Null unless it shows these files of the open collection. */
function statements(files: File[]): Statements | null {
  const meshes = collectionSnapshot()?.meshes ?? [];
  const [a, b] = sideNames.map((side) => {
    const file = usePair.getState().sides[side]?.file;
    return file && files.includes(file) ? namesOfFiles(meshes)[meshes.indexOf(file)] : undefined;
  });
  if (a === undefined || b === undefined) return null;
  const names = { a, b };
  const [own, checked]: LandmarkEdit[][] = [[], []];
  for (const side of sideNames) {
    const counts = new Map<string, number>();
    for (const point of useLandmarks.getState().sets[side].points) {
      const nth = counts.get(point.label) ?? 0;
      counts.set(point.label, nth + 1);
      const which = { label: point.label, ...(nth > 0 && { nth }) };
      if (point.position) own.push({ ...which, specimen: names[side], position: point.position });
      if (point.checked !== undefined)
        checked.push({ ...which, specimen: names[opposite[side]], position: point.checked });
    }
  }
  return new Map([...checked, ...own].map((edit) => [keyOf(edit), edit]));
}

useLandmarks.subscribe((now, before) => {
  const said = link && now.sets !== before.sets && statements(link.files);
  if (!link || !said) return;
  const { opening, originals, returned } = link;
  // A point that has only been renamed is still the same object, and says nothing new.
  const unmoved = new Set([...opening.values()].map(({ position }) => position).filter(Boolean));
  const edits = new Map(
    [...said].filter(
      ([key, { position }]) => !unmoved.has(position) && opening.get(key)?.position !== position,
    ),
  );
  const fresh = [...edits]
    .filter(([key, { position }]) => returned.get(key)?.position !== position)
    .map(([, edit]) => edit);
  const withdrawn = new Set([...returned.keys()].filter((key) => !edits.has(key)));
  link.returned = edits;
  if (fresh.length + withdrawn.size === 0) return;
  const restored = (edit: LandmarkEdit): LandmarkEdit | [] =>
    withdrawn.has(keyOf(edit)) ? (originals.get(keyOf(edit)) ?? []) : edit;
  changeEdits((all) => merged(all.flatMap(restored), fresh), now.past === before.past);
  if (edits.size === 0) dismiss(RETURNED);
  else
    tell({
      tone: 'info',
      topic: RETURNED,
      text: `${counted(edits.size, 'edit')} came back from the Pair view.`,
    });
});
