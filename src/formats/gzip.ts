import crc32 from 'crc-32';
import { Gunzip } from 'fflate';
import { InputError } from '../mesh/input-error.ts';
import { concatenate, latin1, startsWith, viewOf } from './bytes.ts';
import { cutOff } from './faults.ts';
import { checkLimit, limits } from './limits.ts';

/** Deflate shrinks at most a thousandfold, so a step of this size unpacks to at most 64 MB. */
const STEP = 1 << 16;
const TRAILER = 8;
/** A header, and then a block without content, as bgzip writes last. */
const EMPTY_MEMBER = /\x8b[\b].{7,}\cC$/s;

export const isGzip = (bytes: Uint8Array): boolean => startsWith(bytes, '\x1f\x8b');

/** Unpacks every member, and checks each against its trailer, which fflate does not. Zeros may follow the last, as tapes and `dd` leave them. */
export function gunzip(bytes: Uint8Array): Uint8Array {
  // The trailer ends with zeros of its own: up to three in its length, or nine after an empty member.
  const lastValue = bytes.findLastIndex((byte) => byte !== 0) + 1;
  const endsEmpty =
    bytes.length >= lastValue + 9 && EMPTY_MEMBER.test(latin1(bytes, Math.max(0, lastValue - 64), lastValue));
  return unpackMembers(
    bytes.subarray(0, lastValue + (endsEmpty ? 9 : 3)),
    endsEmpty ? 0 : bytes.length - lastValue,
  );
}

/** Of the `zeros` that end the file, up to three are at the end of `bytes`, and may be padding. */
function unpackMembers(bytes: Uint8Array, zeros: number): Uint8Array {
  const view = viewOf(bytes);
  const chunks: Uint8Array[] = [];
  let total = 0;
  let member = { crc: 0, length: 0 };
  const endMember = (end: number): void => {
    const agrees =
      view.getInt32(end - TRAILER, true) === member.crc && view.getUint32(end - 4, true) === member.length;
    if (!agrees) throw cutOff('its gzip checksum does not match its content, which may also be damaged');
    member = { crc: 0, length: 0 };
  };
  const stream = new Gunzip((chunk) => {
    total += chunk.length;
    checkLimit('unpackedBytes', total);
    member = { crc: crc32.buf(chunk, member.crc), length: member.length + chunk.length };
    chunks.push(chunk);
  });
  stream.onmember = endMember;
  try {
    const claimed = view.getUint32(bytes.length - 4, true);
    for (let at = 0; at < bytes.length; at += STEP) {
      stream.push(bytes.subarray(at, at + STEP), at + STEP >= bytes.length);
      checkProjection(total, Math.min(1, (at + STEP) / bytes.length), claimed);
    }
    const ownZeros = Math.floor(Math.clz32(member.length) / 8);
    endMember(bytes.length - Math.max(0, Math.min(zeros, 3) - ownZeros));
  } catch (error) {
    throw error instanceof InputError ? error : cutOff('its gzip data ends early or is damaged');
  }
  return concatenate(chunks);
}

/**
 * Refuses a file that is too large before most of it is unpacked. The length in the trailer is random in a
 * cut-off file, and too small after 4 GiB or with several members, so the rate so far has the last word.
 */
function checkProjection(unpacked: number, shareRead: number, claimed: number): void {
  const { most, nextStep } = limits.unpackedBytes;
  const projected = unpacked / shareRead;
  if (projected > most / 2) checkLimit('unpackedBytes', claimed);
  if (unpacked > most / 32 && projected > 1.5 * most) {
    const gibibytes = (byteCount: number): string => `${Number((byteCount / 2 ** 30).toFixed(1))} GiB`;
    throw new InputError(
      `The file would unpack to about ${gibibytes(projected)}, and the limit is ${gibibytes(most)}.`,
      nextStep,
    );
  }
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
