/** One result, made only when it is wanted. */
export interface NamedFile {
  name: string;
  description: string;
  make(): Uint8Array | string;
}
