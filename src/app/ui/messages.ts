import { create } from 'zustand';
import { messageOf } from './message-of.ts';

/** Where a message shows: under one of the two views, or under both. */
export type Place = 'pair' | 'collection' | 'study';

export interface Action {
  label: string;
  apply(): void;
  /** The message outlasts this action. */
  keepsMessage?: boolean;
}

export interface Message {
  tone: 'info' | 'warning' | 'error';
  text: string;
  /** A message replaces the last one on its topic, which by default is its text. */
  topic?: string;
  actions?: Action[];
  /** It tells of work in progress and goes by itself, so it floats and takes no room. */
  passing?: boolean;
}

export const useMessages = create<Record<Place, Message[]>>(() => ({ pair: [], collection: [], study: [] }));

export const topicOf = ({ topic, text }: Message): string => topic ?? text;

export interface Messenger {
  tell(message: Message): void;
  /** `about` names what failed, for an error that does not say so itself. */
  tellError(error: unknown, about?: string): void;
  dismiss(topic: string): void;
  dismissAll(): void;
}

/** The way to post in one place. */
export function messenger(place: Place): Messenger {
  const show = (messages: Message[]): void => useMessages.setState({ [place]: messages });
  const without = (topic: string): Message[] =>
    useMessages.getState()[place].filter((message) => topicOf(message) !== topic);
  const tell = (message: Message): void => show([...without(topicOf(message)), message]);
  return {
    tell,
    tellError: (error, about) => tell({ tone: 'error', text: messageOf(error, about) }),
    dismiss: (topic) => show(without(topic)),
    dismissAll: () => show([]),
  };
}
