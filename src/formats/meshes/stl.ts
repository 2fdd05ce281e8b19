import { withCommas } from '../../mesh/wording.ts';
import { latin1 } from '../bytes.ts';
import { cutOff } from '../faults.ts';
import { checkLimit, limits } from '../limits.ts';
import { spaceInHeader } from '../space.ts';
import { isText } from '../text.ts';
import { MeshBuilder, type ParsedMesh } from './builder.ts';
import { checkNoMoreBytes } from './file-end.ts';
import { Scanner } from './scanner.ts';
import { BinaryValues } from './values.ts';
import { STL_FACET_BYTES, STL_HEADER_BYTES, STL_TITLE_BYTES } from './stl-layout.ts';

const ZERO_TAIL_BYTES = 20 * STL_FACET_BYTES;

/** Recognizes a binary STL of the wrong length: by a unit first normal, or by its name and a likely count. */
export function startsLikeBinaryStl(bytes: Uint8Array, namedStl: boolean): boolean {
  if (bytes.length < STL_HEADER_BYTES + STL_FACET_BYTES) return namedStl;
  const values = new BinaryValues(bytes, STL_TITLE_BYTES, true);
  const count = values.read('u32');
  const normalLength = Math.hypot(values.read('f32'), values.read('f32'), values.read('f32'));
  return (
    Math.abs(normalLength - 1) < 1e-3 || (namedStl && (count <= limits.triangles.most || normalLength === 0))
  );
}

/** STL shares no vertices: each facet brings three of its own, and they are kept so. */
export function readStl(bytes: Uint8Array): ParsedMesh {
  return isText(bytes) ? readText(bytes) : readBinary(bytes);
}

function readBinary(bytes: Uint8Array): ParsedMesh {
  const values = new BinaryValues(bytes, STL_TITLE_BYTES, true);
  const count = values.read('u32');
  checkLimit('triangles', count);
  values.awaited = `the last of its ${withCommas(count)} faces`;
  values.require('u8', STL_FACET_BYTES * count);
  const builder = new MeshBuilder();
  builder.reserve(3 * count, count);
  for (let face = 0; face < count; face++) {
    values.skip('f32', 3);
    for (let k = 0; k < 3; k++) builder.addVertex(values.read('f32'), values.read('f32'), values.read('f32'));
    values.skip('u16', 1);
    builder.addTriangle(3 * face, 3 * face + 1, 3 * face + 2);
  }
  if (values.remaining >= STL_FACET_BYTES) checkNoMoreBytes(bytes, values);
  const tail = values.offset - ZERO_TAIL_BYTES;
  if (tail >= STL_HEADER_BYTES && bytes.subarray(tail, values.offset).every((byte) => byte === 0)) {
    throw cutOff('zeros stand in place of its last faces');
  }
  return { mesh: builder.finish(), space: spaceInHeader(latin1(bytes, 0, STL_TITLE_BYTES)), warnings: [] };
}

function readText(bytes: Uint8Array): ParsedMesh {
  const scanner = new Scanner(bytes);
  scanner.awaited = '"endsolid"';
  const builder = new MeshBuilder(() => scanner.place());
  let firstTitle: string | undefined;
  do {
    scanner.expect('solid');
    const title = scanner.line();
    firstTitle ??= title;
    while (!acceptEnd(scanner, 'solid')) readFacet(scanner, builder);
    scanner.nextLine();
  } while (!scanner.atEnd());
  return { mesh: builder.finish(), space: spaceInHeader(firstTitle), warnings: [] };
}

function readFacet(scanner: Scanner, builder: MeshBuilder): void {
  // Some writers put a colour first. The normal is not read: it is often NaN, and the winding says as much.
  if (scanner.accept('color')) return scanner.nextLine();
  scanner.expect('facet');
  if (scanner.accept('normal')) while (!scanner.atLineEnd() && !scanner.accept('outer')) scanner.finishWord();
  scanner.accept('outer');
  scanner.expect('loop');
  const corners: number[] = [];
  while (scanner.accept('vertex')) {
    corners.push(builder.vertexCount);
    builder.readVertexLine(scanner);
  }
  if (corners.length < 3) throw scanner.unexpected('"vertex"');
  builder.addPolygon(corners, corners.length);
  if (!acceptEnd(scanner, 'loop')) throw scanner.unexpected('"endloop"');
  if (!acceptEnd(scanner, 'facet')) throw scanner.unexpected('"endfacet"');
}

/** Takes "end solid" as well as "endsolid". */
function acceptEnd(scanner: Scanner, block: string): boolean {
  const start = scanner.offset;
  if (scanner.accept(`end${block}`) || (scanner.accept('end') && scanner.accept(block))) return true;
  scanner.offset = start;
  return false;
}
