import { create } from 'zustand';
import { isStoreError } from '../../collection/run/store.ts';
import { messageOf } from '../ui/message-of.ts';

export interface Message {
  tone: 'info' | 'warning' | 'error';
  text: string;
  remedy?: { label: string; apply(): void };
}

/** `reading` is true while dropped files are being sorted. */
export const useMessages = create(() => ({ messages: [] as Message[], reading: false }));

export function tell(message: Message): void {
  useMessages.setState(({ messages }) => ({
    messages: [...messages.filter(({ text }) => text !== message.text), message],
  }));
}

export function dismiss(message: Message): void {
  useMessages.setState(({ messages }) => ({ messages: messages.filter((other) => other !== message) }));
}

export const inWords = (error: unknown): string => (isStoreError(error) ? error.message : messageOf(error));

export const tellError = (error: unknown): void => tell({ tone: 'error', text: inWords(error) });
