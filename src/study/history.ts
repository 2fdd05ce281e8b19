// The one history of a study.
import { counted } from '../mesh/wording.ts';
import { landmarksOf, membersOf, pointOn, positionOf } from './members.ts';
import type { Action, Study } from './study.ts';

export interface Step {
  study: Study;
  /** What led to it, as a sentence. Empty for the study as it was opened. */
  words: string;
}

export interface History {
  past: Step[];
  present: Step;
  future: Step[];
}

export const historyOf = (study: Study): History => ({ past: [], present: { study, words: '' }, future: [] });

/** One step that can be undone, unless the action changes nothing. */
export function stepped(history: History, words: string, action: Action): History {
  const { past, present } = history;
  const study = action(present.study);
  return study === present.study
    ? history
    : { past: [...past, present], present: { study, words }, future: [] };
}

/** Part of the last step, as the moves of one drag are. */
export function amended(history: History, action: Action): History {
  const study = action(history.present.study);
  return study === history.present.study ? history : { ...history, present: { ...history.present, study } };
}

export function undone(history: History): History {
  const { past, present, future } = history;
  if (past.length === 0) return history;
  return { past: past.slice(0, -1), present: past[past.length - 1], future: [present, ...future] };
}

export function redone(history: History): History {
  const { past, present, future } = history;
  if (future.length === 0) return history;
  return { past: [...past, present], present: future[0], future: future.slice(1) };
}

/** Sentences on the work that a step has put out of use. They follow from the two studies, so no action can keep silent. */
export function lossesOf(before: Study, after: Study): string[] {
  const [had, has] = [before, after].map(inUse);
  const gone = (kind: keyof InUse): number => [...had[kind]].filter((key) => !has[kind].has(key)).length;
  const orphans = landmarksOf(after).filter(({ id }) => had.placed.has(id) && !has.placed.has(id)).length;
  return [
    gone('checks') > 0 && `That takes away ${counted(gone('checks'), 'checked landmark')}.`,
    orphans > 0 &&
      `${counted(orphans, 'landmark')} now ${orphans > 1 ? 'have' : 'has'} no place to be carried from.`,
    gone('outlines') > 0 && after.region && !has.outlines.size && 'The region’s outline lies on it.',
  ].filter((sentence) => typeof sentence === 'string');
}

type InUse = Record<'checks' | 'placed' | 'outlines', Set<string>>;

function inUse(study: Study): InUse {
  const used: InUse = { checks: new Set(), placed: new Set(), outlines: new Set() };
  const outline = study.region?.outline;
  const landmarks = [...landmarksOf(study), ...(outline ? landmarksOf(study, outline.patch.hash) : [])];
  for (const member of membersOf(study)) {
    if (member.scan === outline?.scan) used.outlines.add(outline.patch.hash);
    for (const landmark of study.points[member.scan] ? landmarks : []) {
      const [stored, point] = [study.points[member.scan][landmark.id], pointOn(study, member, landmark)];
      if (stored?.checked !== undefined && stored.checked === point.checked)
        used.checks.add(member.scan + landmark.id);
      if (positionOf(point)) used.placed.add(landmark.id);
    }
  }
  return used;
}
