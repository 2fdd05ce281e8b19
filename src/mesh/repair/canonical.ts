import { sum } from '../../numeric/arrays.ts';
import { axesAbout } from '../../numeric/principal-axes.ts';
import { centroid } from '../../numeric/rigid.ts';
import { cross, dot } from '../../numeric/vec3.ts';
import { faceCount, vertexAreas, type Mesh } from '../mesh.ts';
import { compiled } from '../../numeric/compiled.ts';
import { renumberOnGrid } from './canonical.loops.ts';

/** Steps of the grid along a typical edge. It is coarse, so that a file's rounding moves next to no vertex to another step. */
const STEPS_AN_EDGE = 16;

/** A mesh as any moved, scaled, mirrored or renumbered copy of it would give it. */
export interface Canonical extends Mesh {
  /** The vertices on a grid along the mesh's own axes, in whole numbers. `positions` are still the file's. */
  grid: Float32Array;
  /** Those axes are left-handed, so the faces are wound the other way. */
  mirrored: boolean;
}

export function canonical(mesh: Mesh): Canonical {
  const { positions: p } = mesh;
  const areas = vertexAreas(mesh);
  const centre = centroid(p, areas);
  const axes = axesAbout(centre, p, areas);
  const step = Math.sqrt((2 * sum(areas)) / faceCount(mesh)) / STEPS_AN_EDGE;
  const mirrored = dot(cross(axes[0], axes[1]), axes[2]) < 0;
  const [positions, faces, grid] = [p.slice(), mesh.faces.slice(), new Float32Array(p.length)];
  const frame = Float64Array.from([centre, ...axes].flat());
  compiled({ renumberOnGrid })(positions, faces, frame, step, Number(mirrored), grid);
  return { positions, grid, faces, mirrored };
}
