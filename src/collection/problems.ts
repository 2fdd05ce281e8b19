import { InputError, namingFile } from '../mesh/input-error.ts';
import { WorkerDied } from './worker-pool.ts';

export const causeOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** Why a file cannot be used: its name, the cause and the next step. */
export function problemWith(fileName: string, error: unknown): string {
  return error instanceof InputError
    ? causeOf(namingFile(fileName, error))
    : `${fileName}: It could not be used (${causeOf(error)}). Check that it opens in another program, and save it again.`;
}

/** The cause of a worker's death. Any other error from the pool ends the run, and is thrown again. */
export function workerFailure(error: unknown): string {
  if (error instanceof WorkerDied) return `it stopped the worker each time: ${error.message}`;
  throw error;
}
