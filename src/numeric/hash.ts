import { compiled } from './compiled.ts';
import { mixWords } from './hash.loops.ts';

/** A 64-bit hash of the arrays' bytes, in hexadecimal. It tells contents apart; it does not resist forgery. */
export function hashArrays(...arrays: (Float64Array | Uint32Array)[]): string {
  const halves = Int32Array.of(0x243f6a88, 0x13198a2e);
  for (const { buffer, byteOffset, byteLength } of arrays)
    compiled({ mixWords })(new Uint32Array(buffer, byteOffset, byteLength / 4), halves);
  return Array.from(halves, (half) => (half >>> 0).toString(16).padStart(8, '0')).join('');
}
