/** Where a fault lies, as far as the code that found it knows. */
export interface Place {
  file?: string;
  line?: number;
}

/** An input that cannot be used. The message is complete: the file, the cause and the next step. */
export class InputError extends Error {
  override readonly name = 'InputError';

  /** `problem` and `nextStep` are whole sentences. */
  constructor(
    readonly problem: string,
    readonly nextStep: string,
    readonly place: Place = {},
  ) {
    const where = [place.file, place.line && `line ${place.line}`].filter(Boolean).join(', ');
    super(`${where && `${where}: `}${problem} ${nextStep}`);
  }
}

/** Gives an InputError the file's name, if it has none. Other errors pass unchanged. */
export function namingFile(file: string, error: unknown): unknown {
  return error instanceof InputError && error.place.file === undefined
    ? new InputError(error.problem, error.nextStep, { ...error.place, file })
    : error;
}
