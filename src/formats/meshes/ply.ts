import { InputError } from '../../mesh/input-error.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { withCommas } from '../../mesh/wording.ts';
import { startsWith } from '../bytes.ts';
import { damaged, quoted } from '../faults.ts';
import { checkLimit } from '../limits.ts';
import { MeshBuilder, type ParsedMesh } from './builder.ts';
import type { VertexColours } from './colours.ts';
import { checkLastIndex, checkNoMoreBytes, checkNoMoreText } from './file-end.ts';
import { readPlyHeader, type PlyElement, type PlyHeader, type PlyProperty } from './ply-header.ts';
import { Scanner } from './scanner.ts';
import { BinaryValues, type Values } from './values.ts';

const VERTEX_PROPERTIES = [
  /^x$/,
  /^y$/,
  /^z$/,
  /^(diffuse_)?r(ed)?$/,
  /^(diffuse_)?g(reen)?$/,
  /^(diffuse_)?b(lue)?$/,
];

/** The Stanford polygon format. Of all elements and properties, it keeps positions, colours, faces and strips. */
export function readPly(bytes: Uint8Array, colours?: VertexColours): ParsedMesh {
  const scanner = new Scanner(bytes);
  const header = readPlyHeader(scanner);
  const mesh = (header.encoding === 'ascii' ? readText : readBinary)(scanner, header, colours);
  return { mesh: header.outward ? { ...mesh, outward: true } : mesh, space: header.space, warnings: [] };
}

function readText(scanner: Scanner, { elements }: PlyHeader, colours?: VertexColours): Mesh {
  const body = new Body(scanner, elements, colours);
  const mesh = body.read();
  checkNoMoreText(scanner);
  checkLastIndex(scanner, mesh, body.lastCorners(), 0);
  return mesh;
}

function readBinary(scanner: Scanner, { elements, encoding }: PlyHeader, colours?: VertexColours): Mesh {
  const { bytes } = scanner;
  scanner.nextLine();
  // If the header's lines end with a lone CR, an LF after the last of them is data.
  const tookData = startsWith(bytes, '\r\n', scanner.offset - 2) && bytes.indexOf(10) === scanner.offset - 1;
  const values = new BinaryValues(
    bytes,
    scanner.offset - Number(tookData),
    encoding === 'binary_little_endian',
  );
  const mesh = new Body(values, elements, colours).read();
  checkNoMoreBytes(bytes, values);
  return mesh;
}

class Body {
  private readonly builder: MeshBuilder;
  private readonly vertexCount: number;
  private readonly corners: number[] = [];
  private cornerCount = 0;

  constructor(
    private readonly values: Values,
    private readonly elements: readonly PlyElement[],
    private readonly colours?: VertexColours,
  ) {
    this.builder = new MeshBuilder(() => values.place());
    const vertices = elements.filter(({ name }) => name === 'vertex');
    if (vertices.length !== 1) throw damaged('The header must declare one "vertex" element.', values.place());
    this.vertexCount = vertices[0].count;
    for (const { name, count } of elements) {
      if (name === 'vertex' || name === 'face') checkLimit(name === 'face' ? 'triangles' : 'vertices', count);
    }
  }

  read(): Mesh {
    for (const element of this.elements) {
      const { name, count, properties } = element;
      if (count === 0) continue;
      const plural = name === 'vertex' ? 'vertices' : name === 'face' ? 'faces' : `${quoted(name)} elements`;
      this.values.awaited = `the last of its ${withCommas(count)} ${plural}`;
      this.values.require('u8', count * properties.length);
      this.cornerCount = 0;
      if (name === 'vertex') this.readVertices(element);
      else if (name === 'face' || name === 'tristrips') this.readFaces(element);
      else if (properties.length > 0) this.skipElement(element);
    }
    return this.builder.finish();
  }

  lastCorners(): number[] {
    return this.corners.slice(0, this.cornerCount);
  }

  private readVertices({ count, properties }: PlyElement): void {
    const { values, builder } = this;
    const wanted = this.colours ? VERTEX_PROPERTIES : VERTEX_PROPERTIES.slice(0, 3);
    const axes = properties.map(({ name, lengthType }) =>
      lengthType ? -1 : wanted.findIndex((pattern) => pattern.test(name)),
    );
    const colours = [3, 4, 5].every((channel) => axes.includes(channel)) ? this.colours : undefined;
    if (![0, 1, 2].every((axis) => axes.includes(axis))) {
      throw new InputError(
        'The vertices lack one of the properties x, y and z.',
        'Export the surface in 3D.',
      );
    }
    builder.reserve(count, 0);
    const record = new Float64Array(wanted.length);
    for (let vertex = 0; vertex < count; vertex++) {
      const start = this.startRecord();
      for (let k = 0; k < properties.length; k++) {
        if (axes[k] < 0) this.skipProperty(properties[k]);
        else record[axes[k]] = values.read(properties[k].type);
      }
      this.endRecord(start);
      builder.addVertex(record[0], record[1], record[2]);
      colours?.set(vertex, record[3], record[4], record[5]);
    }
  }

  private readFaces({ name, count, properties }: PlyElement): void {
    const { values, builder, corners, vertexCount } = this;
    const indices = properties.find((property) => /^vert(ex|ices)_?(ind|list|$)/.test(property.name));
    if (!indices?.lengthType)
      throw damaged('The faces have no list called "vertex_indices".', values.place());
    const { lengthType, type } = indices;
    builder.reserve(0, count);
    for (let face = 0; face < count; face++) {
      const start = this.startRecord();
      for (const property of properties) {
        if (property !== indices) {
          this.skipProperty(property);
          continue;
        }
        if (name === 'tristrips') {
          this.readStrips(indices, builder.checkedLength(values.read(lengthType)));
          continue;
        }
        const length = builder.checkedCorners(values.read(lengthType));
        for (let k = 0; k < length; k++) corners[k] = builder.checkedIndex(values.read(type), vertexCount);
        builder.addPolygon(corners, length);
        this.cornerCount = length;
      }
      this.endRecord(start);
    }
  }

  /** One list holds many strips, with −1 between them. */
  private readStrips({ type }: PlyProperty, length: number): void {
    let count = 0;
    for (let k = 0; k <= length; k++) {
      const index = k < length ? this.values.read(type) : -1;
      if (index !== -1) {
        this.corners[count++] = this.builder.checkedIndex(index, this.vertexCount);
      } else {
        this.builder.addStrip(this.corners, count);
        count = 0;
      }
    }
  }

  private skipElement({ count, properties }: PlyElement): void {
    for (let k = 0; k < count; k++) for (const property of properties) this.skipProperty(property);
  }

  private skipProperty({ type, lengthType }: PlyProperty): void {
    const length = lengthType ? this.values.read(lengthType) : 1;
    if (length >>> 0 !== length) throw damaged(`A list has ${length} entries.`, this.values.place());
    this.values.skip(type, length);
  }

  private startRecord(): number {
    if (!(this.values instanceof Scanner)) return 0;
    this.values.atEnd();
    return this.values.offset;
  }

  /** In a text, a record ends with a line. Otherwise one missing value would shift all that follow. */
  private endRecord(start: number): void {
    if (!(this.values instanceof Scanner) || this.values.atLineEnd()) return;
    throw damaged('The line has more or fewer values than the header declares.', this.values.place(start));
  }
}
