import { InputError } from '../mesh/input-error.ts';
import { locatorOf } from '../mesh/locator.ts';
import { positionOf, type Mesh } from '../mesh/mesh.ts';
import { sum } from '../numeric/arrays.ts';
import { distance, vec3At } from '../numeric/vec3.ts';
import { evenVertices, Foot, fullMesh, scanOf, type Scan } from './scan.ts';

/** As a share of A's size, with its faces' sag: how far a patch that was cut from a coarser copy may lie off it. */
const ON_SCAN = 0.003;
/** So much of a patch must lie on A, and it must cover so many vertices. */
const LEAST = { share: 0.9, vertices: 6 };

const reachOn = ({ size, usualSag }: Scan): number => ON_SCAN * size + 3 * usualSag;

const tooSmall = (): InputError =>
  new InputError('The reference is too small to fit on.', 'Give more of what did not change.');

/** Throws an InputError unless the patch lies on A. */
export function checkReference(file: Mesh, a: Scan): void {
  if (file.faces.length === 0) throw tooSmall();
  const { mesh, areas } = scanOf(fullMesh(file));
  const isOn = Array.from(evenVertices(areas, 200), (vertex) => {
    const point = vec3At(mesh.positions, vertex);
    return Number(distance(point, positionOf(a.mesh, locatorOf(a.mesh).nearest(point))) < reachOn(a));
  });
  if (sum(isOn) >= LEAST.share * isOn.length) return;
  throw new InputError(
    'The reference does not lie on A.',
    'Cut it out of A, the first file, and save it without moving or scaling it.',
  );
}

/** The area at each vertex of A that the patch covers. Throws an InputError if that is next to none. */
export function coveredAreas(file: Mesh, a: Scan): Float64Array {
  const [foot, reach] = [new Foot(scanOf(fullMesh(file))), reachOn(a)];
  const covered = a.areas.map((area, vertex) => {
    const { distance, beyondRim } = foot.of(vec3At(a.mesh.positions, vertex));
    return beyondRim || Math.abs(distance) > reach ? 0 : area;
  });
  if (covered.filter(Boolean).length >= LEAST.vertices) return covered;
  throw tooSmall();
}
