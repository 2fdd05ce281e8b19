import { withCommas } from '../../mesh/wording.ts';
import { cutOff, damaged } from '../faults.ts';
import { checkLimit } from '../limits.ts';
import { MeshBuilder, type ParsedMesh } from './builder.ts';
import { Scanner } from './scanner.ts';
import { BinaryValues, type Values } from './values.ts';

/** Amira's and Avizo's HyperSurface, as text or with big-endian arrays. All its patches make one mesh. */
export function readAmiraSurface(bytes: Uint8Array): ParsedMesh {
  const scanner = new Scanner(bytes);
  let firstLine = '';
  while (firstLine === '') firstLine = scanner.line();
  const isBinary = /BINARY/i.test(firstLine);
  const builder = new MeshBuilder(() => (isBinary ? {} : scanner.place()));
  const readArray = (read: (values: Values) => void): void => {
    if (!isBinary) return read(scanner);
    const values = new BinaryValues(bytes, scanner.offset, /LITTLE/i.test(firstLine));
    read(values);
    scanner.offset = values.offset;
  };

  let hasVertices = false;
  let patchesLeft: number | undefined;
  let depth = 0;
  while (!scanner.atEnd() && (patchesLeft !== 0 || depth > 0)) {
    const line = scanner.line().replace(/"[^"]*"/g, '');
    depth += line.split('{').length - line.split('}').length;
    const [, keyword, number] =
      /^(vertices|branchingpoints|patches|triangles)\s+(\d+)$/.exec(line.toLowerCase()) ?? [];
    const count = Number(number);
    if (!hasVertices) {
      hasVertices = keyword === 'vertices' && depth === 0;
      if (hasVertices) readArray((values) => builder.readVertices(values, 'f32', count));
    } else if (keyword === 'patches') {
      patchesLeft = count;
    } else if (keyword === 'triangles' && patchesLeft) {
      readArray((values) => readTriangles(builder, values, count));
      patchesLeft--;
      if (scanner.atEnd()) break;
      if (bytes[scanner.offset] !== '}'.charCodeAt(0))
        throw damaged('A patch goes on after the triangles that it counts.');
    } else if (keyword) {
      // The vertices of a boundary curve, or a patch's branching points.
      readArray((values) => values.skip('i32', count));
    }
  }
  if (patchesLeft !== 0 || depth > 0) throw cutOff('it ends before its last patch does');
  return { mesh: builder.finish(), space: 'LPS', warnings: [] };
}

function readTriangles(builder: MeshBuilder, values: Values, count: number): void {
  checkLimit('triangles', count);
  values.awaited = `the last of ${withCommas(count)} triangles`;
  values.require('i32', 3 * count);
  builder.reserve(0, count);
  const corner = (): number => builder.checkedIndex(values.read('i32') - 1, builder.vertexCount);
  for (let k = 0; k < count; k++) builder.addTriangle(corner(), corner(), corner());
}
