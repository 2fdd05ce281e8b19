/** What a view may ask of the layers above it, which it cannot import. The shell fills this in at the start. */
interface Intents {
  /** Takes care of the files if there is a study among them, and tells whether it did. */
  openIfStudy(files: File[]): Promise<boolean>;
  openAsCollection(files: File[]): Promise<void>;
}

export const intents: Intents = { openIfStudy: async () => false, openAsCollection: async () => {} };
