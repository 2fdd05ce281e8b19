/** A file that is read only when it is needed, and perhaps more than once. */
export interface SourceFile {
  /** Without folders. */
  fileName: string;
  read(): Promise<Uint8Array>;
}
