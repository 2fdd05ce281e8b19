import { sum } from '../numeric/arrays.ts';

/** `count` vertices that stand for equal shares of `areas`, by systematic sampling. A large one may come twice. */
export function spreadVertices(areas: Float64Array, count: number): Uint32Array {
  const vertices = new Uint32Array(count);
  const step = sum(areas) / count;
  for (let k = 0, vertex = 0, passed = areas[0]; k < count; k++) {
    while (passed < (k + 0.5) * step && vertex < areas.length - 1) passed += areas[++vertex];
    vertices[k] = vertex;
  }
  return vertices;
}
