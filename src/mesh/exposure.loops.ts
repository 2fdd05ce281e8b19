/** A vertex is seen if it lies no deeper than this many pixels behind what is drawn at its place. */
const DEPTH_SLACK = 2.5;
/** At a more glancing view than this cosine, a pixel's depth says too little. */
const GLANCING = 0.25;

/**
 * For each vertex, the share of the views in front of it from which nothing hides it. A view is three unit vectors: right,
 * up, and towards the viewer.
 */
export function measureExposures(
  positions: Float64Array,
  faces: Uint32Array,
  normals: Float64Array,
  views: Float64Array,
  pixel: f64,
  seen: Float64Array,
): void {
  const faced = new Float64Array(seen.length);
  const projected = new Float32Array(positions.length);
  let nearest = new Float32Array(0);
  for (let view = 0; view < views.length; view += 9) {
    const width = project(positions, views, view, 0, pixel, projected);
    const area = width * project(positions, views, view, 1, pixel, projected);
    project(positions, views, view, 2, pixel, projected);
    nearest = area > nearest.length ? new Float32Array(area) : nearest.fill(0, 0, area);
    drawDepths(faces, projected, width, nearest);
    for (let vertex = 0, at = 0; vertex < seen.length; vertex++, at += 3) {
      const cosine =
        normals[at] * views[view + 6] + normals[at + 1] * views[view + 7] + normals[at + 2] * views[view + 8];
      if (!(cosine > GLANCING)) continue;
      faced[vertex] += cosine;
      const place = (Math.round(projected[at + 1]) as i32) * width + (Math.round(projected[at]) as i32);
      if ((projected[at + 2] as f64) + DEPTH_SLACK >= nearest[place]) seen[vertex] += cosine;
    }
  }
  for (let vertex = 0; vertex < seen.length; vertex++) if (faced[vertex] > 0) seen[vertex] /= faced[vertex];
}

/** Writes each vertex's place along one axis of a view, in pixels from 0, and gives the picture's size that way. */
function project(
  p: Float64Array,
  views: Float64Array,
  view: i32,
  axis: i32,
  pixel: f64,
  result: Float32Array,
): i32 {
  const x = views[view + 3 * axis], y = views[view + 3 * axis + 1], z = views[view + 3 * axis + 2]; // prettier-ignore
  let low = Infinity, high = -Infinity; // prettier-ignore
  for (let at = 0; at < p.length; at += 3) {
    const along = x * p[at] + y * p[at + 1] + z * p[at + 2];
    if (along < low) low = along;
    if (along > high) high = along;
  }
  for (let at = 0; at < p.length; at += 3)
    result[at + axis] = ((x * p[at] + y * p[at + 1] + z * p[at + 2] - low) / pixel) as f32;
  return (Math.ceil((high - low) / pixel) as i32) + 2;
}

/** Raises each pixel to the nearness of the nearest face there. */
function drawDepths(faces: Uint32Array, p: Float32Array, width: i32, nearest: Float32Array): void {
  for (let first = 0; first < faces.length; first += 3) {
    const a = 3 * faces[first], b = 3 * faces[first + 1], c = 3 * faces[first + 2]; // prettier-ignore
    const ax: f64 = p[a], ay: f64 = p[a + 1], az: f64 = p[a + 2], bx: f64 = p[b], by: f64 = p[b + 1], cx: f64 = p[c], cy: f64 = p[c + 1]; // prettier-ignore
    const ux = bx - ax, uy = by - ay, vx = cx - ax, vy = cy - ay, area = ux * vy - uy * vx; // prettier-ignore
    const left = Math.ceil(Math.min(Math.min(ax, bx), cx)), right = Math.max(Math.max(ax, bx), cx); // prettier-ignore
    const top = Math.max(Math.max(ay, by), cy);
    for (let y = Math.ceil(Math.min(Math.min(ay, by), cy)); y <= top; y++) {
      for (let x = left; x <= right; x++) {
        const s = ((x - ax) * vy - (y - ay) * vx) / area, t = (ux * (y - ay) - uy * (x - ax)) / area; // prettier-ignore
        if (!(s >= 0 && t >= 0 && s + t <= 1)) continue;
        const depth = az + s * ((p[b + 2] as f64) - az) + t * ((p[c + 2] as f64) - az);
        const place = (y as i32) * width + (x as i32);
        if (depth > nearest[place]) nearest[place] = depth as f32;
      }
    }
  }
}
