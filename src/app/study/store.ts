import { create } from 'zustand';
import { Cancelled } from '../../workers/on-demand-worker.ts';
import { messageOf } from '../ui/message-of.ts';
import { packer } from './worker.ts';

export interface Message {
  tone: 'warning' | 'error';
  text: string;
  /** By their buttons' words. */
  actions?: Record<string, () => void>;
}

interface StudyState {
  /** What is being saved or opened. */
  task: { words: string } | null;
  /** By topic, so that news of one replaces the old. */
  messages: Record<string, Message>;
}

export const useStudy = create<StudyState>(() => ({ task: null, messages: {} }));

/** Null takes the topic's message away. */
export function tell(topic: string, message: Message | null): void {
  const messages = { ...useStudy.getState().messages };
  if (message) messages[topic] = message;
  else delete messages[topic];
  useStudy.setState({ messages });
}

export function cancelTask(): void {
  useStudy.setState({ task: null });
  packer.cancel();
}

/** Shows `words` during the work, in place of any other task. Null if it was cancelled, or failed and said so. */
export async function runTask<Outcome>(
  words: string,
  failure: string,
  work: () => Promise<Outcome>,
): Promise<Outcome | null> {
  cancelTask();
  tell('file', null);
  const task = { words };
  const isCurrent = (): boolean => useStudy.getState().task === task;
  useStudy.setState({ task });
  try {
    const outcome = await work();
    return isCurrent() ? outcome : null;
  } catch (error) {
    if (isCurrent() && !(error instanceof Cancelled))
      tell('file', { tone: 'error', text: messageOf(error, failure) });
    return null;
  } finally {
    if (isCurrent()) useStudy.setState({ task: null });
  }
}
