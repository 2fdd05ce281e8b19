import type { Hash, Study } from '../study/study.ts';

/** What a view may ask of the layers above it, which it cannot import. The shell fills this in at the start. */
interface Intents {
  /** Takes care of the files if there is a study among them, and tells whether it did. */
  openIfStudy(files: File[]): Promise<boolean>;
  openAsCollection(files: File[]): Promise<void>;
  /** The latest pair among the recent work that has points on this scan. */
  recall(scan: Hash): Promise<Study | null>;
}

export const intents: Intents = {
  openIfStudy: async () => false,
  openAsCollection: async () => {},
  recall: async () => null,
};
