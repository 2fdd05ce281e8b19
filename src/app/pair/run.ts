import { proxy, type Remote } from 'comlink';
import { shallow } from 'zustand/shallow';
import { isDisk } from '../../disk/chart.ts';
import type { OnProgress } from '../../pair/progress.ts';
import type { Settings } from '../../pair/settings.ts';
import { Cancelled } from '../../workers/on-demand-worker.ts';
import type { computing, EarlyResult, Result } from '../../workers/pair/computing.ts';
import type { Preview } from '../../workers/pair/preview.ts';
import { settingsForNewWork, useSettings } from '../settings.ts';
import { useTab } from '../tabs.ts';
import { sideNames, type SideName } from './sides.ts';
import {
  dismissAll,
  nothingChosen,
  tellError,
  usePair,
  type Arriving,
  type Recipe,
  type Side,
  type Step,
} from './store.ts';
import { computers, inspector, prober } from './workers.ts';

/** A side that is left out stays as it is, and null empties it. */
type Files = Partial<Record<SideName, File | null>>;

interface Job extends Recipe {
  files: Files;
  /** Shown whole or not at all, and never mixed with files that come later. */
  whole?: boolean;
  /** Called once it is on screen, even if it had to be started again. */
  onShown?(): void | Promise<void>;
}

/** The job in progress. One that is no longer this has been cancelled or overtaken. */
let current: Job | null = null;
let opened = 0;

/** Grows whenever other files are asked for. */
export const openings = (): number => opened;

const pending = (): Job | null => (current?.whole ? null : current);

/** Where a file goes that was aimed at neither side. */
export const vacantSide = (): SideName => (usePair.getState().sides.a || pending()?.files.a ? 'b' : 'a');

/**
 * Prepares the given files, keeps the other side, and compares if there are two. What is on screen is replaced
 * only on success, which the promise tells.
 */
export function openPair(files: Files, onShown?: Job['onShown']): Promise<boolean> {
  opened++;
  const earlier = pending();
  const overlaps = sideNames.some((side) => earlier?.files[side] && files[side]);
  const shown = start({
    files: { ...earlier?.files, ...files },
    settings: settingsForNewWork(),
    ...nothingChosen,
    async onShown() {
      if (!overlaps) await earlier?.onShown?.();
      await onShown?.();
    },
  });
  useTab.setState({ tab: 'pair' });
  return shown;
}

/** Replaces both sides and the settings, as a study does. */
export function openWhole(job: Job): Promise<boolean> {
  opened++;
  return start({ ...job, whole: true });
}

/** For this pair alone: neither the next nor a collection is affected. */
export const trySide = (mirrored: boolean): void => redo({ mirrorChosen: mirrored ? 'always' : 'never' });

export const detectSide = (): void =>
  redo({ settings: { ...useSettings.getState(), mirror: 'auto' }, mirrorChosen: null });

export const tryPartial = (partialChosen: Recipe['partialChosen']): void => redo({ partialChosen });

export const detectPartial = (): void =>
  redo({ settings: { ...useSettings.getState(), partial: 'auto' }, partialChosen: null });

/** With no pins, the pose is searched for again. */
export const fitFromPins = (posePins: Recipe['posePins']): void => redo({ posePins });

/** Stops the job, and goes back to the settings of what is on screen. */
export function cancel(): void {
  stop();
  const { sides, recipe } = usePair.getState();
  if (sides.a ?? sides.b) useSettings.setState(recipe.settings);
}

function redo(changes: Partial<Recipe>): void {
  void start({ files: {}, ...usePair.getState().recipe, ...current, ...changes });
}

function stop(): void {
  current = null;
  for (const side of sideNames) computers[side].cancel();
  usePair.setState(({ sides, arriving }) => ({ work: null, arriving: (sides.a ?? sides.b) && arriving }));
}

async function start(job: Job): Promise<boolean> {
  stop();
  current = job;
  dismissAll();
  usePair.setState(({ sides }) => ({
    work: {},
    refused: [],
    arriving:
      (sides.a ?? sides.b) || !(job.files.a ?? job.files.b)
        ? null
        : { files: job.files, previews: {}, early: null },
  }));
  try {
    if (!(await compute(job))) return false;
    stop();
    useSettings.setState(job.settings);
    await job.onShown?.();
    return true;
  } catch (error) {
    if (!(error instanceof Cancelled)) tellError(error, 'The surfaces could not be compared');
    return false;
  } finally {
    if (current === job) stop();
  }
}

/** Shows the job's outcome, and tells whether all of it could be shown. */
async function compute(job: Job): Promise<boolean> {
  const outcomes = await Promise.all(sideNames.map((side) => prepareSide(side, job)));
  if (current !== job) return false;
  const { sides, result } = usePair.getState();
  const [a, b] = outcomes.map((outcome, k) => (outcome === 'failed' ? sides[sideNames[k]] : outcome));
  if (outcomes.includes('failed')) {
    // Beside an empty side, the file that could be used is worth showing.
    if (!result && !job.whole && !(a && b)) show(job, { a, b }, null);
    return false;
  }
  const compared = a && b && (await compareSides(a, b, job));
  if (current !== job) return false;
  if (compared) {
    inspector.call((api) => api.hold(a, b, compared.comparison)).catch(tellError);
    prober.call((api) => api.holdForProbing(a.surface, b.surface, compared.comparison)).catch(tellError);
  }
  show(job, { a, b }, compared);
  return true;
}

function show(
  { settings, mirrorChosen, partialChosen, posePins }: Job,
  sides: Record<SideName, Side | null>,
  result: Result | null,
): void {
  usePair.setState((before) => ({
    sides,
    result,
    recipe: { settings, mirrorChosen, partialChosen, posePins },
    savedResults: sideNames.every((side) => sides[side]?.file === before.sides[side]?.file)
      ? before.savedResults
      : [],
  }));
}

/** Null if the side is empty. A file that cannot be used is reported. */
async function prepareSide(side: SideName, job: Job): Promise<Side | null | 'failed'> {
  const { files, settings } = job;
  const shown = usePair.getState().sides[side];
  const file = side in files ? files[side] : shown?.file;
  if (!file) return null;
  const earlier = shown?.file === file ? shown : null;
  if (earlier && stillPrepared(earlier, settings)) return earlier;
  try {
    const outcome = await followed(job, side, 'read', (api, onProgress) =>
      api.prepare(
        file,
        settings,
        earlier,
        onProgress,
        onArrival(job, ({ previews }, preview: Preview) => ({ previews: { ...previews, [side]: preview } })),
      ),
    );
    if ('surface' in outcome) return { ...outcome, file };
    const replace = (other: File): Promise<boolean> =>
      openPair({ ...files, [side]: other }, job.whole ? undefined : job.onShown);
    usePair.setState(({ refused }) => ({ refused: [...refused, { ...outcome, side, file, replace }] }));
  } catch (error) {
    if (error instanceof Cancelled) throw error;
    tellError(error, file.name);
  }
  return 'failed';
}

function stillPrepared({ surface }: Side, settings: Settings): boolean {
  const sameTopology = usePair.getState().recipe.settings.topology === settings.topology;
  return sameTopology && (!isDisk(surface) || shallow({ ...settings, ...surface.settings }, settings));
}

function compareSides(a: Side, b: Side, job: Job): Promise<Result> {
  const { sides, result } = usePair.getState();
  const { mirrorChosen, partialChosen, posePins } = job;
  const settings = {
    ...job.settings,
    mirror: mirrorChosen ?? job.settings.mirror,
    partial: partialChosen ?? job.settings.partial,
  };
  const earlier = shallow(sides, { a, b }) ? result?.comparison : undefined;
  return followed(job, 'a', 'align', (api, onProgress) =>
    api.compare(
      a.surface,
      b.surface,
      settings,
      { earlier, posePins },
      onProgress,
      onArrival(job, (_, early: EarlyResult) => ({ early })),
    ),
  );
}

/** A way for a worker to add to what is shown of a first pair. A later pair is shown only when it is whole. */
function onArrival<News>(
  job: Job,
  change: (before: Arriving, news: News) => Partial<Arriving>,
): ((news: News) => void) | undefined {
  if (!usePair.getState().arriving) return undefined;
  return proxy((news: News) => {
    if (current === job)
      usePair.setState(({ arriving }) => ({
        arriving: arriving && { ...arriving, ...change(arriving, news) },
      }));
  });
}

/** Runs a task in a side's worker, and shows its progress from the `first` stage on. */
async function followed<Answer extends Promise<unknown>>(
  job: Job,
  side: SideName,
  first: Step['stage'],
  task: (api: Remote<typeof computing>, onProgress: OnProgress) => Answer,
): Promise<Awaited<Answer>> {
  let running = true;
  const report = (step?: Step): void => {
    if (running && current === job) usePair.setState(({ work }) => ({ work: { ...work, [side]: step } }));
  };
  report({ stage: first, done: 0 });
  try {
    return await computers[side].call((api) =>
      task(
        api,
        proxy((stage, done) => report({ stage, done })),
      ),
    );
  } finally {
    report();
    // Progress has a channel of its own, and may arrive after the answer.
    running = false;
  }
}

/** A pair follows the settings while it is shown or computed, and catches up when it is shown again. */
function follow(settings: Settings): void {
  const { sides, recipe } = usePair.getState();
  const { settings: used, mirrorChosen, partialChosen } = current ?? recipe;
  const inView = useTab.getState().tab === 'pair' && !!(sides.a ?? sides.b);
  if (shallow(used, settings) || !(current ?? inView)) return;
  redo({
    settings,
    mirrorChosen: used.mirror === settings.mirror ? mirrorChosen : null,
    partialChosen: used.partial === settings.partial ? partialChosen : null,
  });
}

useSettings.subscribe((now, before) => shallow(now, before) || follow(now));
useTab.subscribe(() => current ?? follow(useSettings.getState()));
