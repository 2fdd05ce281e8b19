// Which two specimens of which study the Pair view is about.
import type { CollectionResult } from '../../collection/result.ts';
import { memoize } from '../../numeric/memo.ts';
import { membersOf, nameOf, type Member } from '../../study/members.ts';
import { pairStudyOf, sidesOf, type PairMembers, type Suggested } from '../../study/pair.ts';
import { setUnit } from '../../study/specimens.ts';
import type { LandmarkId, Specimen, Study } from '../../study/study.ts';
import type { Unit } from '../scene/display.ts';
import { remember } from '../ui/remember.ts';
import { recordOf, runInput } from '../document/records.ts';
import { act, kindIn, useWork, type Kind, type Link, type WorkState } from '../document/store.ts';
import { bySide, letter, type SideName } from './sides.ts';
import { usePair } from './store.ts';

export const pairKind = (): Kind => kindIn('pair');

export const pairStudy = (state: WorkState = useWork.getState()): Study | null =>
  state[kindIn('pair', state)]?.present.study ?? null;

export const membersIn = remember(
  (study: Study | null, link: Link | null) => [study?.specimens, link?.byRegion && study?.region, link],
  (study, link): PairMembers => {
    if (!study) return { a: null, b: null };
    if (!link) return sidesOf(study);
    const members = membersOf(study, link.byRegion);
    return bySide((side) => members.find(({ name }) => name === link[side]) ?? null);
  },
);

export const pairMembers = (state: WorkState = useWork.getState()): PairMembers =>
  membersIn(pairStudy(state), state.link);

export function specimenOn(side: SideName, state: WorkState = useWork.getState()): Specimen | undefined {
  const { link } = state;
  return pairStudy(state)?.specimens.find((own) => (link ? nameOf(own) === link[side] : own.side === side));
}

/** Where a collection has carried each landmark on a member. */
export function carriedOn(
  result: CollectionResult,
  ids: LandmarkId[],
  name?: Member['name'],
): Suggested['a'] {
  const own = result.landmarks?.[result.specimens.findIndex((specimen) => specimen.name === name)] ?? [];
  return new Map(
    own.flatMap(({ state, position }, slot) =>
      state === 'carried' && position ? [[ids[slot], position]] : [],
    ),
  );
}

/** As they were when the pair was opened, so that what is being checked does not drift. */
export const suggestedIn = memoize((link: Link): Suggested | undefined => {
  const { collection } = useWork.getState();
  const record = collection && recordOf(collection, runInput(collection.present.study, link.byRegion));
  return record ? bySide((side) => carriedOn(record.result, record.landmarks.ids, link[side])) : undefined;
});

/** The pair as a study of its own. */
export function loneStudy(): Study | null {
  const [study, { link }] = [pairStudy(), useWork.getState()];
  return study && link ? pairStudyOf(study, pairMembers()) : study;
}

export function useUnit(side: SideName): Unit {
  const name = useWork((state) => specimenOn(side, state)?.unit ?? null);
  const scan = usePair(({ sides }) => sides[side]?.member.scan);
  const label = `Unit of ${letter[side]}`;
  return {
    name,
    label,
    choose: (unit) =>
      act(pairKind(), `The unit of ${letter[side]} was named.`, (study) =>
        setUnit(study, scan ? [scan] : [], unit),
      ),
  };
}
