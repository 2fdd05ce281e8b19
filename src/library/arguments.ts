// What a caller in plain JavaScript may get wrong.
import { MOST_NON_FINITE, type ParsedMesh } from '../formats/meshes/builder.ts';
import { withoutNonFinite } from '../formats/meshes/non-finite.ts';
import { InputError } from '../mesh/input-error.ts';
import type { Vec3 } from '../numeric/vec3.ts';
import { defaultSettings } from '../pair/settings.ts';
import type { Mesh } from './types.ts';

export function asBytes(bytes: Uint8Array | ArrayBuffer): Uint8Array {
  if (ArrayBuffer.isView(bytes)) return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  if (typeof bytes?.byteLength === 'number') return new Uint8Array(bytes);
  throw new TypeError("Give a file's content, as a Uint8Array or an ArrayBuffer.");
}

export function checkNames(settings: object): void {
  const unknown = Object.keys(settings).find((name) => !Object.hasOwn(defaultSettings, name));
  if (unknown === undefined) return;
  throw new RangeError(`${unknown} is no setting. They are ${Object.keys(defaultSettings).join(', ')}.`);
}

/** A caller's mesh as a reader would give it: checked, copied, and without the few vertices that may be no number. */
export function copyOf(given: Mesh): Pick<ParsedMesh, 'mesh' | 'warnings'> {
  checkMesh(given);
  const mesh = { positions: Float64Array.from(given.positions), faces: Uint32Array.from(given.faces) };
  return withoutNonFinite({ mesh, warnings: [] });
}

function checkMesh({ positions, faces }: Mesh): void {
  const fault = (problem: string): InputError =>
    new InputError(
      problem,
      'Give flat arrays: x, y, z for each vertex, and three indices from 0 for each face.',
    );
  if (positions?.length % 3 !== 0 || faces?.length % 3 !== 0) throw fault('The arrays do not hold triples.');
  for (let start = 0, count = 0; start < positions.length; start += 3) {
    const k = [start, start + 1, start + 2].find((at) => !Number.isFinite(positions[at]));
    if (k !== undefined && ++count > (MOST_NON_FINITE * positions.length) / 3)
      throw fault(`positions[${k}] is ${positions[k]}.`);
  }
  for (let k = 0; k < faces.length; k++) {
    if (Number.isInteger(faces[k]) && faces[k] >= 0 && 3 * faces[k] < positions.length) continue;
    throw fault(`faces[${k}] is ${faces[k]}, and there are ${positions.length / 3} vertices.`);
  }
}

export function checkedPosition(position: Readonly<Vec3>): Vec3 {
  if (position?.length === 3 && position.every(Number.isFinite)) return [...position];
  throw new RangeError(`A position is three finite numbers, not ${position}.`);
}
