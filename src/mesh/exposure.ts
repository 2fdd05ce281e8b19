import { axesAbout } from '../numeric/principal-axes.ts';
import { centroid } from '../numeric/rigid.ts';
import { add, cross, normalize, scale, type Vec3 } from '../numeric/vec3.ts';
import { extentAlong, sizeOf } from './measures.ts';
import { faceCount, vertexAreas, vertexNormals, type Mesh } from './mesh.ts';
import { compiled } from '../numeric/compiled.ts';
import { indices } from '../numeric/arrays.ts';
import { measureExposures } from './exposure.loops.ts';

/** A pixel is about as wide as an edge, within so many to a side. */
const PIXELS = { fewest: 64, most: 1024 };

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
  const frames = indices(views).flatMap((view) => {
    const towards = spiralPoint(view, views)
      .map((part, k) => scale(axes[k], part))
      .reduce(add);
    const right = normalize(cross(axes[0], towards));
    return [...right, ...cross(towards, right), ...towards];
  });
  const shares = new Float64Array(areas.length);
  compiled({ measureExposures })(
    mesh.positions,
    mesh.faces,
    normals,
    Float64Array.from(frames),
    pixel,
    shares,
  );
  return shares;
}

function spiralPoint(index: number, count: number): Vec3 {
  const [height, angle] = [1 - (2 * index + 1) / count, index * Math.PI * (3 - Math.sqrt(5))];
  const radius = Math.sqrt(1 - height * height);
  return [height, radius * Math.cos(angle), radius * Math.sin(angle)];
}
