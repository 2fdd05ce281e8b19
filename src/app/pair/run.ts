// Keeps the pair on screen in step with its study. A change that may fail enters the study only once it is shown.
import { shallow } from 'zustand/shallow';
import { asShapes } from '../../pair/kept-size.ts';
import type { Settings } from '../../pair/settings.ts';
import { digest } from '../../study/digest.ts';
import { choose, recipeOf, sidesOf, type PairMembers, type Recipe } from '../../study/pair.ts';
import { addSpecimens, recallPoints } from '../../study/specimens.ts';
import { emptyStudy, type Specimen, type Study } from '../../study/study.ts';
import type { Work } from '../../study/work.ts';
import { Cancelled } from '../../workers/on-demand-worker.ts';
import type { Result } from '../../workers/pair/computing.ts';
import { intents } from '../intents.ts';
import { act, amend, close, open, setView, useWork } from '../document/store.ts';
import { compareSides, prepareSide, type Task } from './compute.ts';
import { bySide, letter, sideNames, type SideName } from './sides.ts';
import { dismissAll, noPair, tellError, usePair, type Side } from './store.ts';
import { loneStudy, membersIn, pairKind, pairMembers, pairStudy } from './subject.ts';
import { computers, inspector, prober } from './workers.ts';

/** A side that is left out stays as it is. */
type Files = Partial<Record<SideName, File | Specimen>>;

/** With none of the three, it only shows the study as it is. */
interface Job {
  files?: Files;
  changes?: Partial<Recipe>;
  /** Takes the place of the open study. It is shown whole or not at all. */
  opened?: { work: Work; id?: string };
  /** Called once it is on screen, even if it had to be started again. */
  onShown?(): void | Promise<void>;
  /** Called if it came to nothing by itself: it was neither cancelled nor overtaken. */
  onFailed?(): void;
}

const isProposal = (job: Job | null): job is Job => !!(job?.files ?? job?.changes ?? job?.opened);

/** The job in progress. One that is no longer this has been cancelled or overtaken. */
let current: Job | null = null;
/** What is on screen or was last tried, and the opening that it belongs to. */
let followed: { key: string; opening?: object } = { key: '' };
let opened = 0;

/** Grows whenever other files are asked for. */
export const openings = (): number => opened;

/** Where a file goes that was aimed at neither side. */
export const vacantSide = (): SideName => (usePair.getState().sides.a || current?.files?.a ? 'b' : 'a');

/** Prepares the given files, keeps the other side, and compares if there are two. The promise tells of success. */
export function openPair(files: Files, onShown?: Job['onShown'], changes?: Job['changes']): Promise<boolean> {
  opened++;
  const earlier = current?.opened ? null : current;
  const overlaps = sideNames.some((side) => earlier?.files?.[side] && files[side]);
  const shown = start({
    files: { ...earlier?.files, ...files },
    changes,
    async onShown() {
      if (!overlaps) await earlier?.onShown?.();
      await onShown?.();
    },
  });
  useWork.setState({ tab: 'pair' });
  return shown;
}

/** For what is meant for the surfaces that were asked for last: it waits for any that are on their way. */
export async function withLatestPair(action: () => Promise<void>): Promise<void> {
  if (!current?.files && !current?.opened) return action();
  const earlier = current.onShown;
  current.onShown = async () => {
    await earlier?.();
    await action();
  };
}

/** If it cannot be shown, whatever it interrupted goes on. */
export function openWhole(work: Work, id?: string, onFailed?: () => void): Promise<boolean> {
  opened++;
  const interrupted = isProposal(current) ? current : null;
  return start({
    opened: { work, id },
    onFailed() {
      onFailed?.();
      if (interrupted) void carryOut(interrupted);
    },
  });
}

export function closePair(): void {
  opened++;
  stop();
  dismissAll();
  close('pair');
}

/** Those of the pair that is on its way, or else of the one that is there. */
export function pairSettings(): Settings {
  const study = pairStudy();
  return (
    current?.changes?.settings ??
    (study ? recipeOf(study, pairMembers()).settings : useWork.getState().settings)
  );
}

/** The study stays as it was. One that was not yet shown is closed. */
export function cancel(): void {
  const wasOpening = !isProposal(current);
  stop();
  if (wasOpening) closePair();
  else follow();
}

/** Compares the pair that is on its way, or else the one that is there, in another way. */
export function redo(changes: Partial<Recipe>): void {
  if (current ?? pairStudy()) void start({ ...current, changes: { ...current?.changes, ...changes } });
}

function stop(): void {
  current = null;
  for (const side of sideNames) computers[side].cancel();
  usePair.setState(({ sides, arriving }) => ({ work: null, arriving: (sides.a ?? sides.b) && arriving }));
}

function start(job: Job): Promise<boolean> {
  if (isProposal(job)) dismissAll();
  return carryOut(job);
}

async function carryOut(job: Job): Promise<boolean> {
  // Should this job come to nothing, the screen must still catch up.
  if (current && !isProposal(current)) followed = { ...followed, key: '' };
  stop();
  current = job;
  const { sides } = usePair.getState();
  const isFirst = !(sides.a ?? sides.b);
  const members = job.opened ? sidesOf(job.opened.work.study) : pairMembers();
  const files = bySide((side) => {
    const given = job.files?.[side];
    return (
      (given instanceof File ? given : (given?.cut?.kept ?? given?.scan ?? members[side]?.mesh)?.file) ?? null
    );
  });
  usePair.setState({
    work: {},
    mayCancel: isFirst || isProposal(job),
    refused: [],
    arriving: isFirst ? { files, previews: {}, early: null } : null,
  });
  try {
    return await compute(job);
  } catch (error) {
    if (!(error instanceof Cancelled)) tellError(error, 'The surfaces could not be compared');
    return false;
  } finally {
    if (current === job) {
      stop();
      job.onFailed?.();
    }
    follow();
  }
}

interface Proposed {
  study: Study;
  members: PairMembers;
  /** It starts a history of its own. */
  isNew: boolean;
}

/** The study as a job would leave it. Two other scans are new work, and so is a pair that leaves its collection. */
function proposed({ opened, changes = {} }: Job, added: Specimen[]): Proposed {
  const { link, settings } = useWork.getState();
  const held = added.length > 0 ? loneStudy() : pairStudy();
  const joined = held && addSpecimens(held, added);
  const stays = ({ scan }: Specimen): boolean =>
    !!joined?.specimens.some((own) => own.scan.hash === scan.hash);
  const goesOn = !!joined && held.specimens.some(stays);
  const fresh = (): Study =>
    addSpecimens(emptyStudy('pair', { settings, distances: ['procrustes'], pseudolandmarks: 0 }), added);
  const study = opened?.work.study ?? (goesOn ? joined : fresh());
  const isNew = !!opened || !goesOn || (!!link && added.length > 0);
  const members = isNew ? sidesOf(study) : membersIn(study, link);
  return { study: choose(study, members, changes), members, isNew };
}

/** Shows the job's outcome, and tells whether all of it could be shown. */
async function compute(job: Job): Promise<boolean> {
  const added = (await Promise.all(sideNames.map((side) => specimenOf(side, job.files?.[side])))).flat();
  const { study, members } = proposed(job, added);
  const task: Task = {
    recipe: recipeOf(study, members),
    isCurrent: () => current === job,
    specimenOn: (side) =>
      added.find((own) => own.side === side) ??
      (study.kind === 'pair' ? study : loneStudy())?.specimens.find((own) => own.side === side),
    replace: (side, specimen) =>
      openPair({ ...(job.opened ? bySide(task.specimenOn) : job.files), [side]: specimen }, job.onShown, {
        settings: task.recipe.settings,
      }),
  };
  if (current !== job) return false;
  const outcomes = await Promise.all(sideNames.map((side) => prepareSide(side, members[side], task)));
  if (current !== job) return false;
  const { sides, result } = usePair.getState();
  const [a, b] = outcomes.map((outcome, k) => (outcome === 'failed' ? sides[sideNames[k]] : outcome));
  if (outcomes.includes('failed')) {
    // Beside an empty side, the file that could be used is worth showing.
    const usable = added.filter(({ side }) => outcomes[sideNames.indexOf(side ?? 'a')] !== 'failed');
    if (!result && usable.length > 0 && !(a && b)) await show(job, usable, task.recipe, { a, b }, null);
    return false;
  }
  const compared = a && b && (await compareSides(a, b, task));
  if (current !== job) return false;
  if (compared) {
    inspector.call((api) => api.hold(a, b, compared.comparison)).catch(tellError);
    prober
      .call((api) => api.holdForProbing(a.surface, b.surface, asShapes(compared.comparison)))
      .catch(tellError);
  }
  await show(job, added, task.recipe, { a, b }, compared);
  await job.onShown?.();
  return true;
}

async function specimenOf(side: SideName, given?: File | Specimen): Promise<Specimen[]> {
  if (!(given instanceof File)) return given ? [{ ...given, side }] : [];
  return [{ side, scan: await computers[side].call((api) => api.attach(given)) }];
}

/** Puts the job into the study, as that is by now, and its outcome on screen. */
async function show(
  job: Job,
  added: Specimen[],
  recipe: Recipe,
  sides: Record<SideName, Side | null>,
  result: Result | null,
): Promise<void> {
  const { study, isNew } = proposed(job, added);
  const known = new Set(pairStudy()?.specimens.map(({ scan }) => scan.hash));
  if (isNew) open({ ...job.opened?.work, study }, job.opened?.id);
  else act(pairKind(), wordsOf(added), () => study);
  if (job.changes?.settings && study.kind === 'pair') useWork.setState({ settings: job.changes.settings });
  const { opening } = useWork.getState()[pairKind()] ?? {};
  followed = {
    key: keyOf(
      bySide((side) => sides[side]?.member ?? null),
      recipe,
    ),
    opening,
  };
  usePair.setState({ sides, result, recipe });
  // New surfaces have just reset the view.
  if (job.opened) setView('pair', job.opened.work.view);
  stop();
  for (const { scan } of added.filter(({ scan }) => !known.has(scan.hash))) {
    const from = await intents.recall(scan.hash).catch(() => null);
    const isThere = (now: Study): boolean => now.specimens.some((own) => own.scan.hash === scan.hash);
    if (from) amend('pair', (now) => (isThere(now) ? recallPoints(now, scan.hash, from) : now));
  }
}

const wordsOf = (added: Specimen[]): string =>
  added.map(({ scan, side = 'a' }) => `${scan.file.name} was opened as ${letter[side]}.`).join(' ') ||
  'The pair was compared in another way.';

const keyOf = (members: PairMembers, recipe: Recipe | null): string =>
  digest([sideNames.map((side) => members[side]?.mesh ?? null), recipe]);

/** Undo, a cut or another link may leave the study ahead of the screen. It catches up when it is in view. */
function follow(): void {
  const state = useWork.getState();
  if (isProposal(current)) return;
  const [study, members] = [pairStudy(state), pairMembers(state)];
  const opening = state.link ?? state.pair?.opening;
  const wanted = {
    key: keyOf(members, study && recipeOf(study, members)),
    opening: state[pairKind()]?.opening,
  };
  if (shallow(wanted, followed) || (opening && state.tab !== 'pair')) return;
  const { sides } = usePair.getState();
  const stays = sideNames.some((side) => sides[side] && sides[side].member.scan === members[side]?.scan);
  const isElsewhere = wanted.opening !== followed.opening || !stays;
  followed = wanted;
  stop();
  if (isElsewhere) usePair.setState(noPair);
  if (members.a ?? members.b) void start({});
}

useWork.subscribe(follow);
