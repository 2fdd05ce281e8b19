import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { bytesOf } from './bytes-of.ts';
import type { Attachment, Hash } from './study.ts';

export const hashOf = (bytes: Uint8Array): Hash => bytesToHex(sha256(bytes)).slice(0, 32);

/** Throws an InputError if the file cannot be read. */
export const attach = async (file: File): Promise<Attachment> => ({
  hash: hashOf(await bytesOf(file)),
  file,
});

/** A copy in memory, which outlives the file's being moved or saved over. */
export const attachBytes = (bytes: Uint8Array, name: string): Attachment => ({
  hash: hashOf(bytes),
  file: new File([bytes as Uint8Array<ArrayBuffer>], name),
});
