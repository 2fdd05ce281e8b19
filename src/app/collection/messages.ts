import { isStoreError } from '../../collection/store/store-error.ts';
import { messageOf } from '../ui/message-of.ts';
import { messenger } from '../ui/messages.ts';

export const { tell, dismiss, dismissAll } = messenger('collection');

export const inWords = (error: unknown): string => (isStoreError(error) ? error.message : messageOf(error));

export const tellError = (error: unknown): void => tell({ tone: 'error', text: inWords(error) });
