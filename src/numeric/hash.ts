/** A 64-bit hash of the arrays' bytes, in hexadecimal. It tells contents apart; it does not resist forgery. */
export function hashArrays(...arrays: (Float64Array | Uint32Array)[]): string {
  let [high, low] = [0x243f6a88, 0x13198a2e];
  for (const array of arrays) {
    const words = new Uint32Array(array.buffer, array.byteOffset, array.byteLength / 4);
    for (let k = 0; k < words.length; k++) {
      high = Math.imul(high ^ words[k], 0x85ebca6b);
      low = Math.imul(low ^ words[k], 0xc2b2ae35) + high;
      high ^= high >>> 15;
      low ^= low >>> 13;
    }
  }
  return [high, low].map((half) => (half >>> 0).toString(16).padStart(8, '0')).join('');
}
