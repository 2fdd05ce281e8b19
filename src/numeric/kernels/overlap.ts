/**
 * For one patch against many, the cyclic shift with the largest Σ min(a, b), and that sum.
 * Since |a − b| = a + b − 2 min(a, b), it is the shift of least L1 distance.
 *
 * All values are u16, and a lane is one of 8 targets, so nothing is summed across lanes.
 *   patch    [ring][angle][lane]          the same value in every lane
 *   targets  [block][ring][column][lane]  2 × `angles` columns that run round the ring, so a shift is an offset
 * `angles` is a multiple of 4: pad a shorter ring of the patch with zeros.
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
  const ringBytes = <usize>angles * 16;
  for (
    let block = 0;
    block < blocks;
    block++, targets += 2 * ringBytes * rings, overlaps += 16, shifts += 16
  ) {
    v128.store(overlaps, i16x8.splat(0));
    v128.store(shifts, i16x8.splat(0));
    // Four shifts by two angles is the most that V8 keeps in registers.
    for (let shift = 0; shift < angles; shift += 4) {
      let s0 = i16x8.splat(0), s1 = s0, s2 = s0, s3 = s0; // prettier-ignore
      let a = patch;
      let b = targets + shift * 16;
      for (let ring = 0; ring < rings; ring++, b += ringBytes) {
        const end = a + ringBytes;
        do {
          const a0 = v128.load(a), a1 = v128.load(a, 16); // prettier-ignore
          const b1 = v128.load(b, 16), b2 = v128.load(b, 32), b3 = v128.load(b, 48); // prettier-ignore
          s0 = i16x8.add(s0, overlap(a0, v128.load(b), a1, b1));
          s1 = i16x8.add(s1, overlap(a0, b1, a1, b2));
          s2 = i16x8.add(s2, overlap(a0, b2, a1, b3));
          s3 = i16x8.add(s3, overlap(a0, b3, a1, v128.load(b, 64)));
          a += 32;
          b += 32;
        } while (a < end);
      }
      // Shifts that only the padding adds repeat earlier ones, and so never win.
      keepIfLarger(s0, shift, overlaps, shifts);
      keepIfLarger(s1, shift + 1, overlaps, shifts);
      keepIfLarger(s2, shift + 2, overlaps, shifts);
      keepIfLarger(s3, shift + 3, overlaps, shifts);
    }
  }
}

function overlap(a0: v128, b0: v128, a1: v128, b1: v128): v128 {
  return i16x8.add(i16x8.min_u(a0, b0), i16x8.min_u(a1, b1));
}

function keepIfLarger(sum: v128, shift: i32, overlaps: usize, shifts: usize): void {
  const best = v128.load(overlaps);
  v128.store(shifts, v128.bitselect(i16x8.splat(<i16>shift), v128.load(shifts), i16x8.gt_u(sum, best)));
  v128.store(overlaps, i16x8.max_u(sum, best));
}
