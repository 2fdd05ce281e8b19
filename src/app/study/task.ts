import { create } from 'zustand';
import { Cancelled } from '../../workers/on-demand-worker.ts';
import { messageOf } from '../ui/message-of.ts';
import { messenger } from '../ui/messages.ts';
import { packer } from './worker.ts';

/** What is being saved or opened. */
export const useTask = create<{ task: { words: string } | null }>(() => ({ task: null }));

export const { tell, dismiss } = messenger('study');

export function cancelTask(): void {
  useTask.setState({ task: null });
  packer.cancel();
}

/** Shows `words` during the work, in place of any other task. Null if it was cancelled, or failed and said so. */
export async function runTask<Outcome>(
  words: string,
  failure: string,
  work: () => Promise<Outcome>,
): Promise<Outcome | null> {
  cancelTask();
  dismiss('file');
  const task = { words };
  const isCurrent = (): boolean => useTask.getState().task === task;
  useTask.setState({ task });
  try {
    const outcome = await work();
    return isCurrent() ? outcome : null;
  } catch (error) {
    if (isCurrent() && !(error instanceof Cancelled))
      tell({ topic: 'file', tone: 'error', text: messageOf(error, failure) });
    return null;
  } finally {
    if (isCurrent()) useTask.setState({ task: null });
  }
}
