/** Mixes words into the two halves of a hash. */
export function mixWords(words: Uint32Array, halves: Int32Array): void {
  let high = halves[0], low = halves[1]; // prettier-ignore
  for (let k = 0; k < words.length; k++) {
    high = Math.imul(high ^ words[k], -0x7a143595) as i32;
    low = (Math.imul(low ^ words[k], -0x3d4d51cb) as i32) + high;
    high ^= high >>> 15;
    low ^= low >>> 13;
  }
  halves[0] = high;
  halves[1] = low;
}
