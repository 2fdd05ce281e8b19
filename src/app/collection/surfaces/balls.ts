import { SphereGeometry } from 'three';
import type { Vec3 } from '../../../numeric/vec3.ts';
import type { Shape } from '../../scene/layer.ts';

/** Many balls as one mesh. */
export function balls(list: { centre: Vec3; radius: number }[]): Shape {
  const unit = new SphereGeometry(1, 16, 10);
  const [points, corners] = [[...unit.getAttribute('position').array], [...(unit.index?.array ?? [])]];
  return {
    positions: Float32Array.from(
      list.flatMap(({ centre, radius }) => points.map((x, at) => centre[at % 3] + radius * x)),
    ),
    faces: Uint32Array.from(
      list.flatMap((_, k) => corners.map((vertex) => vertex + (k * points.length) / 3)),
    ),
  };
}
