import { expect } from 'vitest';
import { InputError } from '../../src/mesh/input-error.ts';

export const bytesOf = (content) => (typeof content === 'string' ? Buffer.from(content) : content);

/** The InputError that `read` throws, which must name the file, a cause and a next step. */
export async function refusal(read, content, fileName = 'file') {
  const outcome = await (async () => read(bytesOf(content), fileName))().catch((error) => error);
  expect(outcome).toBeInstanceOf(InputError);
  expectComplete(outcome, fileName);
  return outcome;
}

export function expectComplete(error, fileName) {
  if (!(error instanceof InputError)) throw error;
  expect(error.message.startsWith(fileName)).toBe(true);
  expect(error.problem).toMatch(/^\S.*\.$/s);
  expect(error.nextStep).toMatch(/^[A-Z].*\.$/s);
}

/** A copy with a few bytes changed, dropped, repeated or inserted. */
export function mutated(bytes, random) {
  const below = (count) => Math.floor(random() * count);
  const insertions = ['-', '99999999999', '\n', ' ', '"', '<', '1e999', ',', '\0', 'nan', '=', '['];
  let copy = Buffer.from(bytes);
  for (let edits = 1 + below(3); edits > 0; edits--) {
    const at = below(copy.length);
    const [before, after] = [copy.subarray(0, at), copy.subarray(at)];
    const kind = below(5);
    if (kind === 0) copy[at] = below(256);
    else if (kind === 1) copy[at] = 48 + below(10);
    else if (kind === 2) copy = Buffer.concat([before, after.subarray(1 + below(30))]);
    else if (kind === 3) copy = Buffer.concat([before, after.subarray(0, below(60)), after]);
    else copy = Buffer.concat([before, Buffer.from(insertions[below(insertions.length)]), after]);
  }
  return copy;
}
