function addMin(sum: v128, a: v128, b: v128): v128 {
  return i16x8.add(sum, i16x8.min_u(a, b));
}

/**
 * For one patch against many, the cyclic shift with the largest Σ min(a, b), and that sum.
 * Since |a − b| = a + b − 2 min(a, b), it is the shift of least L1 distance.
 *
 * All values are u16, and a lane is one of 8 targets, so nothing is summed across lanes.
 *   patch    [ring][angle][lane]          the same value in every lane
 *   targets  [block][ring][column][lane]  column c holds angle c mod `angles`, so a shift is an offset;
 *                                         there are `angles` + `angles` rounded up to 8 columns
 */
export function bestOverlaps(
  patch: usize,
  targets: usize,
  blocks: i32,
  rings: i32,
  angles: i32,
  overlaps: usize,
  shifts: usize,
): void {
  const ringBytes = <usize>(angles + ((angles + 7) & ~7)) * 16;
  for (let block = 0; block < blocks; block++, targets += ringBytes * rings) {
    v128.store(overlaps, i16x8.splat(0));
    v128.store(shifts, i16x8.splat(0));
    for (let shift = 0; shift < angles; shift += 8) {
      let s0 = i16x8.splat(0), s1 = s0, s2 = s0, s3 = s0, s4 = s0, s5 = s0, s6 = s0, s7 = s0; // prettier-ignore
      let a = patch;
      for (let ring = 0; ring < rings; ring++) {
        let b = targets + ringBytes * ring + shift * 16;
        const end = a + angles * 16;
        do {
          const value = v128.load(a);
          s0 = addMin(s0, value, v128.load(b));
          s1 = addMin(s1, value, v128.load(b, 16));
          s2 = addMin(s2, value, v128.load(b, 32));
          s3 = addMin(s3, value, v128.load(b, 48));
          s4 = addMin(s4, value, v128.load(b, 64));
          s5 = addMin(s5, value, v128.load(b, 80));
          s6 = addMin(s6, value, v128.load(b, 96));
          s7 = addMin(s7, value, v128.load(b, 112));
          a += 16;
          b += 16;
        } while (a < end);
      }
      // Shifts past `angles` repeat earlier ones, and so never win.
      keepIfLarger(s0, shift, overlaps, shifts);
      keepIfLarger(s1, shift + 1, overlaps, shifts);
      keepIfLarger(s2, shift + 2, overlaps, shifts);
      keepIfLarger(s3, shift + 3, overlaps, shifts);
      keepIfLarger(s4, shift + 4, overlaps, shifts);
      keepIfLarger(s5, shift + 5, overlaps, shifts);
      keepIfLarger(s6, shift + 6, overlaps, shifts);
      keepIfLarger(s7, shift + 7, overlaps, shifts);
    }
    overlaps += 16;
    shifts += 16;
  }
}

function keepIfLarger(sum: v128, shift: i32, overlaps: usize, shifts: usize): void {
  const best = v128.load(overlaps);
  v128.store(shifts, v128.bitselect(i16x8.splat(<i16>shift), v128.load(shifts), i16x8.gt_u(sum, best)));
  v128.store(overlaps, i16x8.max_u(sum, best));
}
