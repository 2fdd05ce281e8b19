import { InputError } from '../../mesh/input-error.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { withCommas } from '../../mesh/wording.ts';
import { vec3At } from '../../numeric/vec3.ts';
import { latin1 } from '../bytes.ts';
import { checkLimit } from '../limits.ts';
import { spaceInHeader } from '../space.ts';
import { MeshBuilder, type ParsedMesh } from './builder.ts';
import type { VertexColours } from './colours.ts';
import { checkLastIndex, checkNoMoreBytes, checkNoMoreText } from './file-end.ts';
import { Scanner } from './scanner.ts';
import { BinaryValues } from './values.ts';

/** The prefixes announce texture coordinates, colours, normals, a fourth coordinate and a stated dimension. */
export const OFF_KEYWORD = /^(ST)?(C)?(N)?(C)?(4)?(n)?OFF(?![a-z])/i;

const SHORT_FACE = 'A face has fewer corners than it counts.';

/** Takes a vertex's colour from the values after its position. */
type Paint = (vertex: number, rest: number[]) => void;

/** Geomview's Object File Format. Its keyword is optional, and the counts may follow it without a blank. */
export function readOff(bytes: Uint8Array, colours?: VertexColours): ParsedMesh {
  const scanner = new Scanner(bytes);
  scanner.awaited = 'its counts';
  scanner.atEnd();
  const [keyword = '', texture, colour, normal, lateColour, homogeneous] =
    OFF_KEYWORD.exec(latin1(bytes, scanner.offset, scanner.offset + 16)) ?? [];
  scanner.offset += keyword.length;
  const statesDimension = keyword.endsWith('nOFF');
  if (homogeneous || (statesDimension && scanner.count() !== 3)) {
    throw new InputError(
      'The vertices of this OFF file do not have three coordinates.',
      'Export the surface as plain OFF or as PLY.',
      scanner.place(),
    );
  }
  const extras = (texture ? 2 : 0) + (colour || lateColour ? 4 : 0) + (normal ? 3 : 0);
  const binary = scanner.accept('binary');
  scanner.atLineEnd();
  if (!binary) scanner.atEnd();
  const space = spaceInHeader(latin1(bytes, 0, Math.min(scanner.offset, 4096)));
  // The colour follows the normal, wherever its letter stands. A lone number is an index into a palette.
  const first = normal ? 3 : 0;
  const paint: Paint | undefined =
    colours && (colour || lateColour)
      ? (vertex, rest) =>
          rest.length >= first + 3 + (texture ? 2 : 0) && colours.set(vertex, ...vec3At(rest, first / 3))
      : undefined;
  return { mesh: (binary ? readBinary : readText)(scanner, extras, paint), space, warnings: [] };
}

/**
 * Nearly every writer puts a vertex or a face on each line, some with values that the keyword does not
 * announce. The format lets line ends fall anywhere before a face's colour, so that is the second reading.
 */
function readText(scanner: Scanner, extras: number, paint?: Paint): Mesh {
  const start = scanner.offset;
  try {
    return readRecords(scanner, null, paint);
  } catch (lineError) {
    try {
      return readRecords(new Scanner(scanner.bytes, start), extras, paint);
    } catch {
      throw lineError;
    }
  }
}

/** `extras` is the number of values after a vertex's position, or null if they are the rest of its line. */
function readRecords(scanner: Scanner, extras: number | null, paint?: Paint): Mesh {
  const skipRest = (count: number | null): void =>
    count === null ? scanner.nextLine() : scanner.skip('f32', count);
  const vertices = scanner.count();
  const faces = scanner.count();
  checkLimit('vertices', vertices, scanner.place());
  checkLimit('triangles', faces, scanner.place());
  skipRest(extras === null ? null : 1);
  const builder = new MeshBuilder(() => scanner.place());

  scanner.awaited = `the last of its ${withCommas(vertices)} vertices`;
  for (let vertex = 0; vertex < vertices; vertex++) {
    if (scanner.atEnd()) throw scanner.ended();
    if (extras === null) builder.readVertexLine(scanner);
    else builder.addVertex(scanner.number(), scanner.number(), scanner.number());
    if (paint)
      paint(
        vertex,
        extras === null ? scanner.restOfLine() : Array.from({ length: extras }, () => scanner.read()),
      );
    else skipRest(extras);
  }
  // Otherwise a lost coordinate would be made up from the first face, shifting all after it.
  if (extras !== null && !scanner.atLineEnd()) throw scanner.unexpected('a line end');

  scanner.awaited = `the last of its ${withCommas(faces)} faces`;
  const corners: number[] = [];
  let count = 0;
  for (let face = 0; face < faces; face++) {
    count = builder.checkedCorners(scanner.count());
    for (let k = 0; k < count; k++) {
      corners[k] = builder.checkedIndex(
        extras === null ? scanner.numberOnLine(SHORT_FACE) : scanner.number(),
        vertices,
      );
    }
    builder.addPolygon(corners, count);
    scanner.nextLine();
  }
  checkNoMoreText(scanner);
  const mesh = builder.finish();
  checkLastIndex(scanner, mesh, corners.slice(0, count), 0);
  return mesh;
}

/** Big-endian. Each vertex has `extras` more floats, and each face ends with a list of colour components. */
function readBinary(scanner: Scanner, extras: number, paint?: Paint): Mesh {
  scanner.nextLine();
  const values = new BinaryValues(scanner.bytes, scanner.offset, false);
  const [vertices, faces] = [values.read('u32'), values.read('u32'), values.read('u32')];
  checkLimit('vertices', vertices);
  checkLimit('triangles', faces);
  const builder = new MeshBuilder();
  for (let vertex = 0; vertex < vertices; vertex++) {
    builder.addVertex(values.read('f32'), values.read('f32'), values.read('f32'));
    if (paint)
      paint(
        vertex,
        Array.from({ length: extras }, () => values.read('f32')),
      );
    else values.skip('f32', extras);
  }
  const corners: number[] = [];
  for (let face = 0; face < faces; face++) {
    const count = builder.checkedCorners(values.read('i32'));
    for (let k = 0; k < count; k++) corners[k] = builder.checkedIndex(values.read('i32'), vertices);
    builder.addPolygon(corners, count);
    values.skip('f32', values.read('u32'));
  }
  checkNoMoreBytes(scanner.bytes, values);
  return builder.finish();
}
