// What the views, the panel and the exports all show. Each is worked out once for the state that it depends on.
import { paintedField, type Dab } from '../../../change/painting.ts';
import type { Mesh } from '../../../mesh/mesh.ts';
import { memoize } from '../../../numeric/memo.ts';
import { vec3At } from '../../../numeric/vec3.ts';
import type { Comparison } from '../../../pair/compare.ts';
import type { KeptSize } from '../../../pair/kept-size.ts';
import type { Frame } from '../../scene/frame.ts';
import { remember } from '../../ui/remember.ts';
import { firstPlane, laidTogether, sectionOf, type Plane, type Section } from './section.ts';

const fieldsOn = memoize((mesh: Mesh) => memoize((dabs: Dab[]) => paintedField(mesh, dabs)));

/** On A. Undefined where nothing is painted. */
export const fieldOf = ({ change }: KeptSize, dabs: Dab[]): Float32Array | undefined =>
  dabs.length > 0 ? fieldsOn(change.a.mesh)(dabs) : undefined;

export const sectionIn = remember(
  (comparison: Comparison, frame: Frame, plane: Plane | null) => [comparison, frame, plane],
  (comparison, frame, plane): Section =>
    sectionOf(laidTogether(comparison), plane ?? firstPlane(comparison.kept as KeptSize, frame), [
      vec3At(frame.rotation, 2),
      vec3At(frame.rotation, 1),
    ]),
);
