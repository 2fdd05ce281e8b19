import { proxy } from 'comlink';
import { shallow } from 'zustand/shallow';
import type { OnProgress } from '../../disk/progress.ts';
import type { Settings } from '../../disk/settings.ts';
import type { Result } from '../../workers/pair/computing.ts';
import { Cancelled } from '../../workers/pair/pair-worker.ts';
import { useSettings } from '../settings.ts';
import { useTab } from '../shell/tabs.ts';
import { sideNames, type SideName } from './sides.ts';
import { report, reportError, usePair, type Side } from './store.ts';
import { computers, inspector } from './workers.ts';

type Files = Partial<Record<SideName, File>>;

/** The run in progress. One that is no longer this has been cancelled or overtaken. */
let current: { files: Files } | null = null;

/**
 * Prepares the given files, keeps the other side, and compares if there are two. What is on screen is replaced
 * only on success, which the promise tells.
 */
export function openPair(files: Files): Promise<boolean> {
  useTab.setState({ tab: 'pair' });
  endTrial();
  return start({ ...current?.files, ...files });
}

/** The mirror setting that `trySide` chose. It is meant for one pair, and must not reach the next or a collection. */
let trial: Settings['mirror'] | null = null;

export function trySide(mirrored: boolean): void {
  trial = mirrored ? 'always' : 'never';
  useSettings.setState({ mirror: trial });
}

function endTrial(): void {
  if (useSettings.getState().mirror === trial) useSettings.setState({ mirror: 'auto' });
  trial = null;
}

/** Stops the run, and goes back to the settings of the result on screen. */
export function cancel(): void {
  stop();
  const { result } = usePair.getState();
  if (result) useSettings.setState(result.comparison.settings);
}

function stop(): void {
  current = null;
  for (const side of sideNames) computers[side].cancel();
  usePair.setState({ work: null });
}

async function start(files: Files): Promise<boolean> {
  stop();
  const run = (current = { files });
  const settings = useSettings.getState();
  const onProgress: OnProgress = (stage, done) => {
    if (current === run) usePair.setState({ work: { stage, done } });
  };
  usePair.setState({ work: { stage: 'read', done: 0 }, problems: [] });
  try {
    const [a, b] = await Promise.all(sideNames.map((side) => prepareSide(side, files, settings, onProgress)));
    if (current !== run) return false;
    if (a && b) {
      const result = await compareSides(a, b, settings, onProgress);
      if (current !== run) return false;
      inspector.call((api) => api.hold(a, b, result.comparison)).catch(reportError);
      usePair.setState({ sides: { a, b }, result });
      return true;
    }
    const { sides, result } = usePair.getState();
    if (!result) usePair.setState({ sides: { a: a ?? sides.a, b: b ?? sides.b } });
    return (!files.a || !!a) && (!files.b || !!b) && !result;
  } catch (error) {
    if (!(error instanceof Cancelled)) reportError(error, 'The surfaces could not be compared');
    return false;
  } finally {
    if (current === run) stop();
  }
}

/** Null if the side is empty, or if its file cannot be used, which is then reported. */
async function prepareSide(
  side: SideName,
  files: Files,
  settings: Settings,
  onProgress: OnProgress,
): Promise<Side | null> {
  const shown = usePair.getState().sides[side];
  const file = files[side] ?? shown?.file;
  if (!file) return null;
  const earlier = shown?.file === file ? shown : null;
  if (earlier && shallow({ ...settings, ...earlier.surface.settings }, settings)) return earlier;
  try {
    const outcome = await computers[side].call((api) =>
      api.prepare(file, settings, earlier, proxy(onProgress)),
    );
    if ('surface' in outcome) return { ...outcome, file };
    const replace = (other: File): Promise<boolean> => openPair({ ...files, [side]: other });
    report({ message: outcome.message, refused: { file, shape: outcome.shape, replace } });
  } catch (error) {
    if (error instanceof Cancelled) throw error;
    reportError(error, file.name);
  }
  return null;
}

function compareSides(a: Side, b: Side, settings: Settings, onProgress: OnProgress): Promise<Result> {
  const { sides, result } = usePair.getState();
  const earlier = shallow(sides, { a, b }) ? result?.comparison : undefined;
  return computers.a.call((api) => api.compare(a.surface, b.surface, settings, earlier, proxy(onProgress)));
}

/** A pair follows the settings while it is shown, and catches up when it is shown again. */
function followSettings(settingsChanged: boolean): void {
  const { sides, result } = usePair.getState();
  if (useTab.getState().tab !== 'pair') return;
  const stale = result
    ? !shallow(result.comparison.settings, useSettings.getState())
    : settingsChanged && !!(sides.a ?? sides.b);
  if (current ? settingsChanged : stale) void start(current?.files ?? {});
}

useSettings.subscribe((now, before) => followSettings(!shallow(now, before)));
useTab.subscribe(({ tab }) => (tab === 'pair' ? followSettings(false) : endTrial()));
