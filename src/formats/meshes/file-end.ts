import type { Mesh } from '../../mesh/mesh.ts';
import { withCommas } from '../../mesh/wording.ts';
import { damaged, seemsCutOff } from '../faults.ts';
import type { Scanner } from './scanner.ts';
import type { BinaryValues } from './values.ts';

/** Fewer bytes than the smallest binary triangle of a PLY file takes. */
const PADDING = 4;

export function checkNoMoreText(scanner: Scanner): void {
  if (scanner.atEnd()) return;
  throw damaged('The file goes on after all that its header counts, so a count is wrong.', scanner.place());
}

/** Writers leave a few stray bytes, line ends or zeros after the data. More means a wrong count. */
export function checkNoMoreBytes(bytes: Uint8Array, values: BinaryValues): void {
  const rest = bytes.subarray(values.offset);
  if (rest.length < PADDING || rest.every((byte) => byte === 0 || byte === 10 || byte === 13 || byte === 32))
    return;
  throw damaged(
    `The file goes on for ${withCommas(rest.length)} bytes after all that its header counts, so a count is wrong or it was altered as text.`,
  );
}

/**
 * A text that is cut inside its last vertex index still adds up: "1851" becomes "18". That face then reaches
 * for a vertex that other faces use but with which it shares no edge, as no face of a sound surface does.
 * `corners` are those of the last face, and `firstIndex` is the number that the file gives its first vertex.
 */
export function checkLastIndex(
  scanner: Scanner,
  mesh: Mesh,
  corners: readonly number[],
  firstIndex: number,
): void {
  const lastByte = scanner.bytes[scanner.bytes.length - 1];
  if (lastByte <= 32 || corners.length < 3) return;
  const last = corners[corners.length - 1];
  const couldBeLonger =
    last + firstIndex > 0 && 10 * (last + firstIndex) < mesh.positions.length / 3 + firstIndex;
  if (!couldBeLonger) return;
  const neighbours = [corners[0], corners[corners.length - 2]];
  const others = mesh.faces.subarray(0, mesh.faces.length - 3 * (corners.length - 2));
  let used = false;
  for (let at = others.indexOf(last); at >= 0; at = others.indexOf(last, at + 1)) {
    const face = others.subarray(at - (at % 3), at - (at % 3) + 3);
    if (neighbours.some((vertex) => face.includes(vertex))) return;
    used = true;
  }
  if (used) throw seemsCutOff('the last vertex index does not fit its face', scanner.place());
}
