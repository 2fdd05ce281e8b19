import { quoted } from '../faults.ts';
import { checkLimit } from '../limits.ts';
import type { Space } from '../space.ts';
import { childrenNamed, readXml, type XmlElement } from '../xml.ts';
import { MeshBuilder, type ParsedMesh } from './builder.ts';
import { isColourName, type VertexColours } from './colours.ts';
import type { Values } from './values.ts';
import { addCells, CELL, notASurface } from './vtk-cells.ts';
import { VtpArrays } from './vtp-arrays.ts';

/** VTK's XML formats: polygonal data (.vtp), or an unstructured grid of surface cells (.vtu). */
export function readVtp(bytes: Uint8Array, colours?: VertexColours): ParsedMesh {
  const root = readXml(bytes, 'appendeddata');
  const dataset = root.children.find(({ name }) => name === 'polydata' || name === 'unstructuredgrid');
  if (!dataset) throw notASurface(`a data set of the kind ${quoted(root.attributes.get('type') ?? '')}`);
  const arrays = new VtpArrays(bytes, root);
  const pieces = new PieceReader(arrays, colours);
  for (const piece of childrenNamed(dataset, 'piece')) pieces.read(piece);
  return { mesh: pieces.builder.finish(), space: spaceOf(dataset, arrays), warnings: [] };
}

const arrayNamed = (parent: XmlElement | undefined, name: string): XmlElement | undefined =>
  parent?.children.find((array) => array.attributes.get('name')?.toLowerCase() === name);

/** Slicer keeps the coordinate system in a field called SPACE. */
function spaceOf(dataset: XmlElement, arrays: VtpArrays): Space {
  const field = arrayNamed(childrenNamed(dataset, 'fielddata').at(0), 'space');
  return field && arrays.text(field).startsWith('RAS') ? 'RAS' : 'LPS';
}

class PieceReader {
  readonly builder = new MeshBuilder(() => this.current?.place() ?? {});
  private current: Values | undefined;

  constructor(
    private readonly arrays: VtpArrays,
    private readonly colours?: VertexColours,
  ) {}

  read(piece: XmlElement): void {
    const { arrays, builder } = this;
    const first = builder.vertexCount;
    const count = this.count(piece, 'points');
    const points = childrenNamed(piece, 'points').at(0)?.children.at(0);
    checkLimit('vertices', first + count);
    if (points && count > 0) {
      arrays.read(points, 3 * count, (values, type) =>
        builder.readVertices((this.current = values), type, count),
      );
    } else if (count > 0) {
      throw arrays.fault(piece, 'A piece counts points but has none.');
    }
    this.readColours(piece, first, count);
    this.readCells(piece, 'polys', first);
    this.readCells(piece, 'strips', first);
    this.readCells(piece, 'cells', first);
  }

  /** VTK shows the active scalars as colours if they are three or four bytes a point. */
  private readColours(piece: XmlElement, first: number, count: number): void {
    const { colours } = this;
    const data = childrenNamed(piece, 'pointdata').at(0);
    if (!colours || !data) return;
    for (const array of data.children) {
      const [name = '', type, width] = ['name', 'type', 'numberofcomponents'].map((key) =>
        array.attributes.get(key),
      );
      const active = name === data.attributes.get('scalars') && type === 'UInt8';
      if ((width !== '3' && width !== '4') || !(active || isColourName(name))) continue;
      return this.arrays.read(array, Number(width) * count, (values, stored) =>
        colours.read(values, stored, Number(width), count, first),
      );
    }
  }

  /** A piece numbers its own vertices, of which `first` is the mesh's index of the first. */
  private readCells(piece: XmlElement, kind: 'polys' | 'strips' | 'cells', first: number): void {
    const { builder } = this;
    const count = this.count(piece, kind);
    if (count === 0) return;
    checkLimit('triangles', count);
    const integers = (name: string, length: number, convert = (value: number) => value): Uint32Array => {
      const array = arrayNamed(childrenNamed(piece, kind).at(0), name);
      if (!array) throw this.arrays.fault(piece, `A piece counts ${kind} but lacks their ${name}.`);
      return this.arrays.read(array, length, (values, type) => {
        this.current = values;
        return new Uint32Array(length).map(() => convert(values.read(type)));
      });
    };
    const ends = integers('offsets', count);
    const connectivity = integers(
      'connectivity',
      ends[count - 1],
      (index) => first + builder.checkedIndex(index, builder.vertexCount - first),
    );
    const types = kind === 'cells' ? integers('types', count) : null;
    addCells(
      builder,
      { ends, connectivity },
      (cell) => types?.[cell] ?? (kind === 'polys' ? CELL.polygon : CELL.strip),
    );
  }

  private count(piece: XmlElement, kind: string): number {
    const written = piece.attributes.get(`numberof${kind}`) ?? '0';
    if (!/^\s*\d+\s*$/.test(written))
      throw this.arrays.fault(piece, `${quoted(written)} is no number of ${kind}.`);
    return Number(written);
  }
}
