import type { DenseMap, PointMap, Side } from '../align/candidate.ts';
import { interpolate } from '../mesh/mesh.ts';
import { Projector } from '../mesh/projector.ts';
import { complexAt, conjugate, type Complex } from '../numeric/complex.ts';
import { memoize } from '../numeric/memo.ts';
import { NeighbourIndex } from '../numeric/neighbour-index.ts';
import type { DiskSurface } from './chart.ts';
import { applyMobius, inverse, type Mobius } from './mobius.ts';

/** Whether the map reverses the orientation of the disk. */
export const reversesDisk = ({ mirrored, turnedOver }: Side): boolean => mirrored !== turnedOver;

const diskIndex = memoize((surface: DiskSurface) => new NeighbourIndex(surface.disk, 2));
const diskProjector = memoize(({ mesh, disk }: DiskSurface) => new Projector(mesh.faces, disk, 2));

/** The map between two surfaces that a Möbius map between their disks gives. */
export function conformalMap(a: DiskSurface, b: DiskSurface, side: Side, map: Mobius): DenseMap {
  const mirror = (z: Complex): Complex => (reversesDisk(side) ? conjugate(z) : z);
  return {
    forward: throughDisks(a, b, (z) => mirror(applyMobius(map, z))),
    backward: throughDisks(b, a, (w) => applyMobius(inverse(map), mirror(w))),
  };
}

function throughDisks(from: DiskSurface, to: DiskSurface, map: (z: Complex) => Complex): PointMap {
  return (point) => {
    const { re, im } = map(complexAt(interpolate(from.mesh.faces, from.disk, 2, point), 0));
    const image = Float64Array.of(re, im);
    return diskProjector(to).project(image, diskIndex(to).search(image).nearest).point;
  };
}
