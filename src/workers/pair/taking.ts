import { limits } from '../../formats/limits.ts';
import { bytesOf } from '../../study/bytes-of.ts';

/**
 * Copies a file into memory, so that exports still work after it is moved or saved over. One that is huge or cannot
 * be read is passed on as it is, with no bytes, and the reader of meshes says what is wrong.
 */
export async function copyOf(file: File): Promise<{ file: File; bytes: Uint8Array | null }> {
  const bytes = file.size > limits.textBytes.most ? null : await bytesOf(file).catch(() => null);
  return { file: bytes ? new File([bytes as BlobPart], file.name) : file, bytes };
}
