// The workers' part in showing a pair, and their progress.
import { proxy, type Remote } from 'comlink';
import { shallow } from 'zustand/shallow';
import { isDisk } from '../../disk/chart.ts';
import { asShapes } from '../../pair/kept-size.ts';
import type { OnProgress } from '../../pair/progress.ts';
import type { Settings } from '../../pair/settings.ts';
import type { Member } from '../../study/members.ts';
import type { Recipe } from '../../study/pair.ts';
import type { Specimen } from '../../study/study.ts';
import { Cancelled } from '../../workers/on-demand-worker.ts';
import type { computing, EarlyResult, Result } from '../../workers/pair/computing.ts';
import type { Preview } from '../../workers/pair/preview.ts';
import type { SideName } from './sides.ts';
import { tellError, usePair, type Arriving, type Side, type Step } from './store.ts';
import { computers, inspector } from './workers.ts';

export interface Task {
  recipe: Recipe;
  isCurrent(): boolean;
  specimenOn(side: SideName): Specimen | undefined;
  /** Goes on with another specimen in the place of one that was refused. */
  replace(side: SideName, specimen: Specimen): Promise<boolean>;
}

/** Null if the side is empty. A file that cannot be used is reported. */
export async function prepareSide(
  side: SideName,
  member: Member | null,
  task: Task,
): Promise<Side | null | 'failed'> {
  if (!member) return null;
  const { settings } = task.recipe;
  const { hash, file } = member.mesh;
  const shown = usePair.getState().sides[side];
  const earlier = shown?.member.mesh.hash === hash && shown.file.name === file.name ? shown : null;
  if (earlier && stillPrepared(earlier, settings)) return earlier;
  const onRead = (preview: Preview): void => {
    if (task.isCurrent()) addToArrival(({ previews }) => ({ previews: { ...previews, [side]: preview } }));
  };
  try {
    const outcome = await followed(task, side, 'read', (api, onProgress) =>
      api.prepare(
        file,
        settings,
        earlier,
        onProgress,
        usePair.getState().arriving ? proxy(onRead) : undefined,
      ),
    );
    if ('surface' in outcome) return { ...outcome, member, file: earlier?.file ?? file };
    const specimen = task.specimenOn(side) ?? { scan: member.mesh };
    const replace = (other: Specimen): Promise<boolean> => task.replace(side, other);
    usePair.setState(({ refused }) => ({
      refused: [...refused, { ...outcome, side, specimen, settings, replace }],
    }));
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

export function compareSides(a: Side, b: Side, task: Task): Promise<Result> {
  const { sides, result } = usePair.getState();
  const { mirrorChosen, partialChosen, sizeChosen, posePins, reference } = task.recipe;
  const settings = {
    ...task.recipe.settings,
    mirror: mirrorChosen ?? task.recipe.settings.mirror,
    partial: partialChosen ?? task.recipe.settings.partial,
    size: sizeChosen ?? task.recipe.settings.size,
  };
  const earlier = result && shallow(sides, { a, b }) ? asShapes(result.comparison) : undefined;
  // A worker that has yet to start would only take time from the comparison. A failure shows when the pair is held.
  const ahead = inspector.isRunning && settings.detail === 'fine' ? inspector : null;
  ahead?.call((api) => api.expectPair(a.surface, b.surface)).catch(() => {});
  const onEarly = (early: EarlyResult): void => {
    if (!task.isCurrent()) return;
    ahead?.call((api) => api.expectLayout(early.comparison)).catch(() => {});
    addToArrival(() => ({ early }));
  };
  return followed(task, 'a', 'align', (api, onProgress) =>
    api.compare(
      a.surface,
      b.surface,
      settings,
      { earlier, posePins, reference, files: { a: a.file, b: b.file } },
      onProgress,
      proxy(onEarly),
    ),
  );
}

/** Adds to what is shown of a first pair. A later pair is shown only when it is whole. */
function addToArrival(change: (before: Arriving) => Partial<Arriving>): void {
  usePair.setState(({ arriving }) => ({ arriving: arriving && { ...arriving, ...change(arriving) } }));
}

/** Runs a task in a side's worker, and shows its progress from the `first` stage on. */
async function followed<Answer extends Promise<unknown>>(
  task: Task,
  side: SideName,
  first: Step['stage'],
  call: (api: Remote<typeof computing>, onProgress: OnProgress) => Answer,
): Promise<Awaited<Answer>> {
  let running = true;
  const report = (step?: Step): void => {
    if (running && task.isCurrent()) usePair.setState(({ work }) => ({ work: { ...work, [side]: step } }));
  };
  report({ stage: first, done: 0 });
  try {
    return await computers[side].call((api) =>
      call(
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
