import { vertexCount, type Mesh } from '../../mesh/mesh.ts';
import { valences } from '../../mesh/subset.ts';
import { withCommas } from '../../mesh/wording.ts';
import { latin1 } from '../bytes.ts';
import { cutOff, damaged, quoted, seemsCutOff } from '../faults.ts';
import { spaceInHeader } from '../space.ts';
import { MeshBuilder, type ParsedMesh } from './builder.ts';
import type { VertexColours } from './colours.ts';
import { checkLastIndex } from './file-end.ts';
import { Scanner } from './scanner.ts';

/** The statements of Wavefront's specification. */
export const OBJ_KEYWORDS = new Set(
  `v vt vn vp f fo l p g o s mg mtllib usemtl maplib usemap bevel c_interp d_interp lod shadow_obj trace_obj
   ctech stech cstype deg bmat step curv curv2 surf parm trim hole scrv sp end con call csh`.split(/\s+/),
);

const HEADER_BYTES = 4096;

/** Wavefront OBJ. All groups and objects make one mesh, whose vertices are the `v` lines in order. */
export function readObj(bytes: Uint8Array, colours?: VertexColours): ParsedMesh {
  const scanner = new Scanner(bytes);
  scanner.awaited = 'the end of its last line';
  const builder = new MeshBuilder(() => scanner.place());
  const faces = new FaceReader(scanner, builder);
  const unknown = new Set<string>();
  let endsWithFace = false;
  while (!scanner.atEnd()) {
    endsWithFace = scanner.accept('f') || scanner.accept('fo');
    if (endsWithFace) {
      faces.read();
    } else if (scanner.accept('v')) {
      builder.readVertexLine(scanner);
      // One more number alone is a weight.
      const rest = colours && scanner.restOfLine();
      if (rest && rest.length >= 3) colours.set(builder.vertexCount - 1, rest[0], rest[1], rest[2]);
    } else if (!scanner.accept('vn') && !scanner.accept('vt')) {
      const keyword = scanner.word();
      if (!/^[a-z]\w*$/.test(keyword)) throw scanner.fault(`${quoted(keyword)} starts no OBJ statement.`);
      if (!OBJ_KEYWORDS.has(keyword) && unknown.size < 5) unknown.add(keyword);
    }
    while (!scanner.atLineEnd()) scanner.finishWord();
  }
  faces.checkRange();
  const mesh = builder.finish();
  const header = latin1(bytes, 0, HEADER_BYTES);
  if (endsWithFace) checkLastIndex(scanner, mesh, faces.lastCorners(), 1);
  checkMeshLabCounts(scanner, header, mesh);
  const warnings = [...unknown].map(
    (word) => `Lines that start with ${quoted(word)} are not OBJ, and were skipped.`,
  );
  return { mesh, space: spaceInHeader(header), warnings: [...warnings, ...checkLineEnd(scanner, mesh)] };
}

class FaceReader {
  private readonly corners: number[] = [];
  private count = 0;
  /** A face may come before its vertices, so the range is checked at the end. */
  private highest = { index: 0, offset: 0 };

  constructor(
    private readonly scanner: Scanner,
    private readonly builder: MeshBuilder,
  ) {}

  /** A corner is v, v/vt, v//vn or v/vt/vn. A negative index counts back from the latest vertex. */
  read(): void {
    const { scanner, builder, corners, highest } = this;
    for (this.count = 0; !scanner.atLineEnd(); scanner.finishWord()) {
      const written = scanner.number(true);
      const index = written < 0 ? builder.vertexCount + written + 1 : written;
      if (!Number.isInteger(index) || index < 1) throw this.outOfRange(written, scanner.offset);
      if (index > highest.index) [highest.index, highest.offset] = [index, scanner.offset];
      corners[this.count] = index - 1;
      this.count = builder.checkedCorners(this.count + 1);
    }
    if (this.count < 3) throw scanner.fault('A face has fewer than three corners.');
    builder.addPolygon(corners, this.count);
  }

  lastCorners(): number[] {
    return this.corners.slice(0, this.count);
  }

  checkRange(): void {
    if (this.highest.index > this.builder.vertexCount)
      throw this.outOfRange(this.highest.index, this.highest.offset);
  }

  private outOfRange(index: number, offset: number): Error {
    return damaged(
      `A face uses the vertex index ${index}, which is out of range: there are ${withCommas(this.builder.vertexCount)} vertices, numbered from 1.`,
      this.scanner.place(offset),
    );
  }
}

/** OBJ has no counts, but MeshLab writes them in a comment, and closes the file with another. */
function checkMeshLabCounts(scanner: Scanner, header: string, mesh: Mesh): void {
  const counts = /^# Vertices: (\d+)\s+# Faces: (\d+)/im.exec(header);
  const { length } = scanner.bytes;
  if (!counts || /# End of File/i.test(latin1(scanner.bytes, Math.max(0, length - 200), length))) return;
  const [vertices, faces] = counts.slice(1).map(Number);
  if (vertexCount(mesh) >= vertices && mesh.faces.length >= 3 * faces) return;
  throw cutOff(
    `it holds fewer than the ${withCommas(vertices)} vertices and ${withCommas(faces)} faces that its header counts`,
    scanner.place(),
  );
}

/** A cut seldom falls on a line end, and one among the faces leaves vertices without any. Returns warnings. */
function checkLineEnd(scanner: Scanner, mesh: Mesh): string[] {
  if (scanner.endsWithLineEnd()) return [];
  const unused = valences(mesh).filter((valence) => valence === 0).length;
  if (unused > Math.max(10, 0.01 * vertexCount(mesh))) {
    throw seemsCutOff(`${withCommas(unused)} vertices belong to no face`, scanner.place());
  }
  return ['The last line has no line end. OBJ has no counts, so check that the file is not cut off.'];
}
