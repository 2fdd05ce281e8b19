import { axesAbout } from '../numeric/principal-axes.ts';
import { centroid } from '../numeric/rigid.ts';
import { add, cross, normalize, scale, type Vec3 } from '../numeric/vec3.ts';
import { extentAlong, sizeOf } from './measures.ts';
import { faceCount, vertexAreas, vertexNormals, type Mesh } from './mesh.ts';

/** A pixel is about as wide as an edge, within so many to a side. */
const PIXELS = { fewest: 64, most: 1024 };
/** A vertex is seen if it lies no deeper than this many pixels behind what is drawn at its place. */
const DEPTH_SLACK = 2.5;
/** At a more glancing view than this cosine, a pixel's depth says too little. */
const GLANCING = 0.25;

/**
 * For each vertex, the share of the `views` in front of it from which nothing hides it: 1 on a ball, and 0 on an inner
 * wall. The mesh is wound outwards. The views are spread evenly in its own frame.
 */
export function exposures(mesh: Mesh, views: number): Float64Array {
  const [areas, normals] = [vertexAreas(mesh), vertexNormals(mesh)];
  const axes = axesAbout(centroid(mesh.positions, areas), mesh.positions, areas);
  const span = Math.hypot(
    ...axes.map((axis) => extentAlong(mesh.positions, axis)).map(([low, high]) => high - low),
  );
  const edge = sizeOf(mesh) / Math.sqrt(faceCount(mesh));
  const pixel = Math.max(span / PIXELS.most, Math.min(span / PIXELS.fewest, edge));
  const [seen, faced] = [0, 1].map(() => new Float64Array(areas.length));
  const projected = new Float32Array(mesh.positions.length);
  for (let view = 0; view < views; view++) {
    const towards = spiralPoint(view, views)
      .map((part, k) => scale(axes[k], part))
      .reduce(add);
    const [width, height] = project(mesh, towards, axes[0], pixel, projected);
    const nearest = depthMap(mesh.faces, projected, width, height);
    for (let vertex = 0, at = 0; vertex < areas.length; vertex++, at += 3) {
      const cosine = normals[at] * towards[0] + normals[at + 1] * towards[1] + normals[at + 2] * towards[2];
      if (!(cosine > GLANCING)) continue;
      faced[vertex] += cosine;
      const place = Math.round(projected[at + 1]) * width + Math.round(projected[at]);
      if (projected[at + 2] + DEPTH_SLACK >= nearest[place]) seen[vertex] += cosine;
    }
  }
  return seen.map((weight, vertex) => weight / (faced[vertex] || 1));
}

function spiralPoint(index: number, count: number): Vec3 {
  const [height, angle] = [1 - (2 * index + 1) / count, index * Math.PI * (3 - Math.sqrt(5))];
  const radius = Math.sqrt(1 - height * height);
  return [height, radius * Math.cos(angle), radius * Math.sin(angle)];
}

/** Writes each vertex's column, row and nearness to the viewer, in pixels from 0, and gives the picture's size. */
function project(
  { positions: p }: Mesh,
  towards: Vec3,
  up: Vec3,
  pixel: number,
  result: Float32Array,
): number[] {
  const right = normalize(cross(up, towards));
  return [right, cross(towards, right), towards].map(([x, y, z], k) => {
    const [low, high] = extentAlong(p, [x, y, z]);
    for (let at = 0; at < p.length; at += 3)
      result[at + k] = (x * p[at] + y * p[at + 1] + z * p[at + 2] - low) / pixel;
    return Math.ceil((high - low) / pixel) + 2;
  });
}

/** The nearness of the nearest face at each pixel. */
function depthMap(faces: Uint32Array, p: Float32Array, width: number, height: number): Float32Array {
  const nearest = new Float32Array(width * height);
  for (let first = 0; first < faces.length; first += 3) {
    const a = 3 * faces[first], b = 3 * faces[first + 1], c = 3 * faces[first + 2]; // prettier-ignore
    const ux = p[b] - p[a], uy = p[b + 1] - p[a + 1], vx = p[c] - p[a], vy = p[c + 1] - p[a + 1]; // prettier-ignore
    const area = ux * vy - uy * vx;
    const left = Math.ceil(Math.min(p[a], p[b], p[c])), right = Math.max(p[a], p[b], p[c]); // prettier-ignore
    const top = Math.max(p[a + 1], p[b + 1], p[c + 1]);
    for (let y = Math.ceil(Math.min(p[a + 1], p[b + 1], p[c + 1])); y <= top; y++) {
      for (let x = left; x <= right; x++) {
        const s = ((x - p[a]) * vy - (y - p[a + 1]) * vx) / area, t = (ux * (y - p[a + 1]) - uy * (x - p[a])) / area; // prettier-ignore
        if (!(s >= 0 && t >= 0 && s + t <= 1)) continue;
        const depth = p[a + 2] + s * (p[b + 2] - p[a + 2]) + t * (p[c + 2] - p[a + 2]);
        if (depth > nearest[y * width + x]) nearest[y * width + x] = depth;
      }
    }
  }
  return nearest;
}
