// Points of the plane are re, im in a flat array.

/** The side of a density's table. */
export const GRID: i32 = 129;
export const CELLS_PER_UNIT: f64 = 64;

export function logDensityAt(density: Float32Array, re: f64, im: f64): f64 {
  const x = (re + 1) * CELLS_PER_UNIT, y = (im + 1) * CELLS_PER_UNIT; // prettier-ignore
  const column = cellAt(x), row = cellAt(y), node = (row as i32) * GRID + (column as i32); // prettier-ignore
  const first: f64 = density[node], second: f64 = density[node + GRID]; // prettier-ignore
  const below = first + (x - column) * (density[node + 1] - first);
  const above = second + (x - column) * (density[node + GRID + 1] - second);
  return below + (y - row) * (above - below);
}

function cellAt(place: f64): f64 {
  return place > 0 ? Math.min(Math.floor(place), GRID - 2) : 0;
}

/** μ: area on the surface for each unit of hyperbolic area, which Möbius maps leave unchanged. */
export function densityAt(density: Float32Array, re: f64, im: f64): f64 {
  const depth = 1 - re * re - im * im;
  return Math.exp(logDensityAt(density, re, im)) * depth * depth;
}

/** Applies the Möbius map with α = ar + i ai and β = br + i bi. */
export function moveAll(
  ar: f64,
  ai: f64,
  br: f64,
  bi: f64,
  points: Float64Array,
  images: Float64Array,
): void {
  for (let k = 0; k < points.length; k += 2) {
    const x = points[k], y = points[k + 1]; // prettier-ignore
    const topRe = ar * x - ai * y + br, topIm = ar * y + ai * x + bi; // prettier-ignore
    const re = br * x + bi * y + ar, im = br * y - bi * x - ai, inverse = 1 / (re * re + im * im); // prettier-ignore
    images[k] = (topRe * re + topIm * im) * inverse;
    images[k + 1] = (topIm * re - topRe * im) * inverse;
  }
}

/** The centre of mass of the points under one map. Maps are the four numbers that `moveAll` takes. */
export function movedCentre(
  map: Float64Array,
  points: Float64Array,
  masses: Float64Array,
  total: f64,
  centre: Float64Array,
): void {
  const images = new Float64Array(points.length);
  moveAll(map[0], map[1], map[2], map[3], points, images);
  for (let point = 0; point < masses.length; point++) {
    centre[0] += (images[2 * point] * masses[point]) / total;
    centre[1] += (images[2 * point + 1] * masses[point]) / total;
  }
}

/** [map][cell]: the density where each map takes each cell of a grid, times that cell's weight. */
export function samplePatches(
  density: Float32Array,
  maps: Float64Array,
  grid: Float64Array,
  weights: Float64Array,
  patches: Float32Array,
): void {
  const carried = new Float64Array(grid.length);
  for (let map = 0, at = 0; map < maps.length; map += 4) {
    moveAll(maps[map], maps[map + 1], maps[map + 2], maps[map + 3], grid, carried);
    for (let cell = 0; cell < weights.length; cell++)
      patches[at++] = (densityAt(density, carried[2 * cell], carried[2 * cell + 1]) * weights[cell]) as f32;
  }
}

/** The Frobenius distance between the matrices of the maps that start at `m` and `n`. A matrix and its negative are one map. */
export function mapDistance(maps: Float64Array, m: i32, n: i32): f64 {
  return Math.sqrt(2 * Math.min(squaredSum(maps, m, n, -1), squaredSum(maps, m, n, 1)));
}

/** For each map, the sum of its distances to all. */
export function sumMapDistances(maps: Float64Array, sums: Float64Array): void {
  for (let m = 0; m < maps.length; m += 4)
    for (let n = 0; n < maps.length; n += 4) sums[m >> 2] += mapDistance(maps, m, n);
}

function squaredSum(maps: Float64Array, m: i32, n: i32, sign: f64): f64 {
  const ar = maps[m] + sign * maps[n], ai = maps[m + 1] + sign * maps[n + 1]; // prettier-ignore
  const br = maps[m + 2] + sign * maps[n + 2], bi = maps[m + 3] + sign * maps[n + 3]; // prettier-ignore
  return ar * ar + ai * ai + (br * br + bi * bi);
}

export function addFlatAreas(faces: Uint32Array, disk: Float64Array, areas: Float64Array): void {
  for (let corner = 0; corner < faces.length; corner += 3) {
    const a = 2 * faces[corner], b = 2 * faces[corner + 1], c = 2 * faces[corner + 2]; // prettier-ignore
    const twice =
      (disk[b] - disk[a]) * (disk[c + 1] - disk[a + 1]) - (disk[b + 1] - disk[a + 1]) * (disk[c] - disk[a]);
    for (let k = corner; k < corner + 3; k++) areas[faces[k]] += Math.abs(twice) / 6;
  }
}

/** The equations of a smoothing thin-plate spline, in rows of `width`: r² log r² about each centre, then 1, re and im; then the value. */
export function splineSystem(
  centres: Float64Array,
  values: Float64Array,
  ridge: f64,
  width: i32,
  system: Float64Array,
): void {
  const count = values.length;
  for (let row = 0; row < count; row++) {
    for (let k = 0; k < row; k++) {
      const x = centres[2 * row] - centres[2 * k], y = centres[2 * row + 1] - centres[2 * k + 1], squared = x * x + y * y; // prettier-ignore
      system[row * width + k] = squared > 0 ? squared * Math.log(squared) : 0;
      system[k * width + row] = system[row * width + k];
    }
    system[row * width + row] = ridge;
    for (let k = 0; k < 3; k++) {
      system[row * width + count + k] = k === 0 ? 1 : centres[2 * row + k - 1];
      system[(count + k) * width + row] = system[row * width + count + k];
    }
    system[row * width + count + 3] = values[row];
  }
}
