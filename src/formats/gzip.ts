import { Gunzip } from 'fflate';
import { InputError } from '../mesh/input-error.ts';
import { concatenate, startsWith, viewOf } from './bytes.ts';
import { crc32 } from './checksums.ts';
import { cutOff } from './faults.ts';
import { checkLimit, limits } from './limits.ts';

/** Deflate shrinks at most a thousandfold, so a step of this size unpacks to at most 64 MB. */
const STEP = 1 << 16;
const TRAILER = 8;

export const isGzip = (bytes: Uint8Array): boolean => startsWith(bytes, '\x1f\x8b');

/** Unpacks every member, and checks each against the checksum and length in its trailer. */
export function gunzip(bytes: Uint8Array): Uint8Array {
  const view = viewOf(bytes);
  const chunks: Uint8Array[] = [];
  let total = 0;
  let member = { crc: 0, length: 0 };
  const endMember = (end: number): void => {
    const agrees =
      view.getUint32(end - TRAILER, true) === member.crc && view.getUint32(end - 4, true) === member.length;
    if (!agrees) throw cutOff('its gzip checksum does not match its content, which may also be damaged');
    member = { crc: 0, length: 0 };
  };
  const stream = new Gunzip((chunk) => {
    total += chunk.length;
    checkLimit('unpackedBytes', total);
    member = { crc: crc32(chunk, member.crc), length: member.length + chunk.length };
    chunks.push(chunk);
  });
  stream.onmember = endMember;
  try {
    const claimed = view.getUint32(bytes.length - 4, true);
    for (let at = 0; at < bytes.length; at += STEP) {
      stream.push(bytes.subarray(at, at + STEP), at + STEP >= bytes.length);
      // A cut-off file claims a random length, so believe only one that the rate so far bears out.
      const projected = (total * bytes.length) / Math.min(at + STEP, bytes.length);
      if (projected > limits.unpackedBytes.most / 2) checkLimit('unpackedBytes', claimed);
    }
    endMember(bytes.length);
  } catch (error) {
    throw error instanceof InputError ? error : cutOff('its gzip data ends early or is damaged');
  }
  return concatenate(chunks);
}

/** The start of the content, enough to tell its format; empty if the file is damaged there. */
export function gunzipStart(bytes: Uint8Array): Uint8Array {
  const chunks: Uint8Array[] = [];
  try {
    new Gunzip((chunk) => chunks.push(chunk)).push(bytes.subarray(0, STEP));
  } catch {
    // Reading the file reports the damage.
  }
  return concatenate(chunks);
}
