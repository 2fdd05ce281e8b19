import { checkFileSize } from '../formats/limits.ts';
import { InputError } from '../mesh/input-error.ts';

export async function bytesOf(file: File): Promise<Uint8Array> {
  checkFileSize(file.size, file.name);
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch {
    throw new InputError(
      'The file cannot be read: it is a folder, or was moved or changed.',
      'Choose the file again. Folders go in the Collection view.',
      { file: file.name },
    );
  }
}
