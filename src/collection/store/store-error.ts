/** The store cannot be read or written. It is no specimen's fault, so it ends the run. */
export class StoreError extends Error {
  override readonly name = 'StoreError';
}

/** By name, since an error from a worker has lost its class. */
export const isStoreError = (error: unknown): error is Error =>
  error instanceof Error && error.name === 'StoreError';
