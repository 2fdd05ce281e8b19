import type { SourceFile } from '../../../collection/source-file.ts';
import { checkFileSize } from '../../../formats/limits.ts';
import { InputError } from '../../../mesh/input-error.ts';

export async function bytesOf(file: File): Promise<Uint8Array<ArrayBuffer>> {
  checkFileSize(file.size, file.name);
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch {
    throw new InputError('The file cannot be read: it was moved or changed.', 'Add it again.', {
      file: file.name,
    });
  }
}

export const sourceOf = (file: File): SourceFile => ({ fileName: file.name, read: () => bytesOf(file) });
