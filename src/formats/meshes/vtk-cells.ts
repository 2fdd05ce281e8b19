import { InputError } from '../../mesh/input-error.ts';
import { damaged } from '../faults.ts';
import type { MeshBuilder } from './builder.ts';

/** Cell k has the vertices from `ends[k − 1]`, or 0, up to `ends[k]` of `connectivity`. */
export interface Cells {
  ends: ArrayLike<number>;
  connectivity: Uint32Array;
}

/** VTK's numbers for the kinds of cell. Those below the triangle are points and lines. */
export const CELL = { line: 3, triangle: 5, strip: 6, polygon: 7, pixel: 8, quad: 9 };

export function addCells(
  builder: MeshBuilder,
  { ends, connectivity }: Cells,
  typeOf: (cell: number) => number,
): void {
  let start = 0;
  for (let cell = 0; cell < ends.length; start = ends[cell++]) {
    const count = ends[cell] - start;
    if (count >>> 0 !== count || ends[cell] > connectivity.length) {
      throw damaged('The offsets of the cells do not fit their list of vertices.');
    }
    const type = typeOf(cell);
    if (type < CELL.triangle) continue;
    if (type > CELL.quad) throw notASurface(`cells of VTK type ${type}, which are solid or curved`);
    const corners = connectivity.subarray(start, start + count);
    if (type === CELL.strip) builder.addStrip(corners, count);
    else if (type === CELL.pixel && count === 4)
      builder.addPolygon([corners[0], corners[1], corners[3], corners[2]], 4);
    else builder.addPolygon(corners, count);
  }
  if (start !== connectivity.length) throw damaged('The cells list more vertices than their offsets count.');
}

export function notASurface(content: string): InputError {
  return new InputError(
    `The file holds ${content}, not a surface of flat faces.`,
    'Extract its surface, for instance in ParaView or 3D Slicer, and save that.',
  );
}
