import { centroid } from '../../src/numeric/rigid.ts';
import { analyseAtlas, type AtlasOptions } from '../../src/shape/procrustes.ts';

/** The analysis of specimens that have one mesh already. The first is the template, and all vertices are pseudolandmarks unless told. */
export function analysisOf(
  vertices: Float64Array[],
  faces: Uint32Array,
  options: Partial<AtlasOptions> = {},
) {
  const mesh = { positions: vertices[0], faces };
  const fits = vertices.map((xyz) => {
    const centre = centroid(xyz.filter((x) => !Number.isNaN(x)));
    return { centre, offsets: Float32Array.from(xyz, (x, k) => x - centre[k % 3]), distance: 0, turned: 0 };
  });
  return analyseAtlas(
    { template: { key: '', surface: mesh, mesh, nearlyFlat: false }, fits },
    {
      ...{ reference: 0, mirrored: vertices.map(() => false), pseudolandmarks: mesh.positions.length / 3 },
      ...{ placed: new Set(), keepsSize: false, ...options },
    },
  );
}
