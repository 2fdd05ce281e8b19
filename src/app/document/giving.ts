import type { Giving, Wishes } from '../../study/given.ts';
import { lossesOf } from '../../study/history.ts';
import type { Study } from '../../study/study.ts';
import { act, studyOf, undo, type Kind } from './store.ts';

/** One step that may bring landmark files. Where they meet work that was done by hand, the other way is one click. */
export function actOfGiving(
  kind: Kind,
  words: string,
  give: (study: Study, wishes: Wishes) => Giving,
  { aloud = false, wishes = {} }: { aloud?: boolean; wishes?: Wishes } = {},
): void {
  const before = studyOf(kind);
  if (!before) return;
  const { study, notes, sameAsByHand } = give(before, wishes);
  const instead = (label: string, other: Wishes): { label: string; apply(): void } => ({
    label,
    apply() {
      undo(kind);
      actOfGiving(kind, words, give, { aloud, wishes: { ...wishes, ...other } });
    },
  });
  const losses = lossesOf(before, study).join();
  const overrules =
    losses && losses !== lossesOf(before, give(before, { ...wishes, keepChecks: true }).study).join();
  const offers = [
    ...(sameAsByHand === null
      ? []
      : [instead(sameAsByHand ? 'Keep mine apart' : 'They are the same', { sameAsByHand: !sameAsByHand })]),
    ...(overrules ? [instead('Keep my checks', { keepChecks: true })] : []),
  ];
  act(kind, words, () => study, { aloud, notes, offers });
}
