import type { Mesh } from '../../mesh/mesh.ts';
import { withCommas } from '../../mesh/wording.ts';
import { cutOff, damaged, quoted } from '../faults.ts';
import { checkLimit } from '../limits.ts';
import { spaceInHeader } from '../space.ts';
import { MeshBuilder, type ParsedMesh } from './builder.ts';
import type { VertexColours } from './colours.ts';
import { checkLastIndex } from './file-end.ts';
import { Scanner } from './scanner.ts';
import type { Scalar } from './values.ts';
import { addCells, CELL, notASurface, type Cells } from './vtk-cells.ts';
import { VtkStream } from './vtk-stream.ts';

const POLYDATA_CELLS = new Map(
  Object.entries({
    vertices: CELL.line,
    lines: CELL.line,
    polygons: CELL.polygon,
    triangle_strips: CELL.strip,
  }),
);

/** VTK's legacy format, up to version 5.1: polygonal data, or an unstructured grid of surface cells. */
export function readVtk(bytes: Uint8Array, colours?: VertexColours): ParsedMesh {
  const scanner = new Scanner(bytes);
  scanner.awaited = 'the end of its header';
  while (scanner.offset < bytes.length && scanner.line() === '');
  const space = spaceInHeader(readTitle(scanner));
  const binary = scanner.accept('binary');
  if (!binary) scanner.expect('ascii');
  scanner.expect('dataset');
  const dataset = scanner.word();
  if (dataset !== 'polydata' && dataset !== 'unstructured_grid') {
    throw scanner.atEnd() ? scanner.ended() : notASurface(`a data set of the kind ${quoted(dataset)}`);
  }
  return { mesh: new Sections(new VtkStream(scanner, binary), colours).read(), space, warnings: [] };
}

/** The title is any text, or none, up to the line that names the encoding. */
function readTitle(scanner: Scanner): string {
  let title = '';
  for (let lines = 0; lines < 4; lines++) {
    const start = scanner.offset;
    const line = scanner.line();
    if (/^(ascii|binary)$/i.test(line)) {
      scanner.offset = start;
      break;
    }
    title += line;
  }
  return title;
}

class Sections {
  private readonly builder: MeshBuilder;
  private cellCount = 0;
  private attributeCount = 0;
  private untypedCells: Cells | null = null;
  private lastPolygon: number[] = [];

  constructor(
    private readonly stream: VtkStream,
    private readonly colours?: VertexColours,
  ) {
    this.builder = new MeshBuilder(() => (stream.binary ? {} : stream.scanner.place()));
  }

  read(): Mesh {
    const { scanner, binary } = this.stream;
    while (!scanner.atEnd()) {
      scanner.awaited = 'the end of its last section';
      this.lastPolygon = [];
      this.readSection(scanner.word());
    }
    if (this.untypedCells) throw cutOff('it ends before the types of its cells', scanner.place());
    const mesh = this.builder.finish();
    if (!binary) checkLastIndex(scanner, mesh, this.lastPolygon, 0);
    return mesh;
  }

  private readSection(keyword: string): void {
    const { stream, builder } = this;
    const { scanner } = stream;
    const cellType = POLYDATA_CELLS.get(keyword);
    if (cellType !== undefined) {
      const cells = this.readCells();
      addCells(builder, cells, () => cellType);
      if (cellType === CELL.polygon) {
        this.lastPolygon = Array.from(cells.connectivity.subarray(cells.ends[cells.ends.length - 2] ?? 0));
      }
    } else if (keyword === 'points' && builder.vertexCount === 0) {
      const count = scanner.count();
      const type = stream.scalarType();
      stream.block((values) => builder.readVertices(values, type, count));
    } else if (keyword === 'cells') {
      this.untypedCells = this.readCells();
    } else if (keyword === 'cell_types' && this.untypedCells) {
      if (scanner.count() !== this.untypedCells.ends.length)
        throw scanner.fault('Not every cell has one type.');
      const types = this.readIntegers('i32', this.untypedCells.ends.length);
      addCells(builder, this.untypedCells, (cell) => types[cell]);
      this.untypedCells = null;
    } else if (keyword === 'point_data' || keyword === 'cell_data') {
      stream.colours = keyword === 'point_data' ? this.colours : undefined;
      this.startAttributes(keyword === 'cell_data' ? this.cellCount : builder.vertexCount);
    } else if (!stream.skipSection(keyword, this.attributeCount)) {
      throw scanner.fault(`Found ${quoted(keyword)} where a section should start, so a count may be wrong.`);
    }
  }

  /** Version 5 has an array of offsets and one of vertices. Before it, each cell began with its length. */
  private readCells(): Cells {
    const { stream, builder } = this;
    const { scanner } = stream;
    const count = scanner.count();
    const size = scanner.count();
    checkLimit('triangles', count - 1);
    scanner.awaited = `the last of its ${withCommas(count)} cells`;
    const start = scanner.offset;
    if (scanner.accept('offsets')) {
      const ends = this.readIntegers(stream.scalarType(), count).subarray(1);
      if (scanner.accept('metadata')) stream.skipMetadata();
      scanner.expect('connectivity');
      this.cellCount += ends.length;
      return { ends, connectivity: this.readIntegers(stream.scalarType(), size, builder.vertexCount) };
    }
    scanner.offset = start;
    this.cellCount += count;
    return stream.block((values) => {
      const misfit = (): Error =>
        damaged('The cells do not add up to the size stated for them.', values.place());
      if (size < count) throw misfit();
      values.require('i32', size);
      const ends = new Uint32Array(count);
      const connectivity = new Uint32Array(size - count);
      let at = 0;
      for (let cell = 0; cell < count; cell++) {
        const end = at + builder.checkedLength(values.read('i32'));
        if (end > connectivity.length) throw misfit();
        while (at < end) connectivity[at++] = builder.checkedIndex(values.read('i32'), builder.vertexCount);
        ends[cell] = end;
      }
      if (at !== connectivity.length) throw misfit();
      return { ends, connectivity };
    });
  }

  /** With `vertexCount`, they are indices of vertices. */
  private readIntegers(type: Scalar, count: number, vertexCount?: number): Uint32Array {
    return this.stream.block((values) => {
      values.require(type, count);
      const integers = new Uint32Array(count);
      for (let k = 0; k < count; k++) {
        const value = values.read(type);
        integers[k] = vertexCount === undefined ? value : this.builder.checkedIndex(value, vertexCount);
      }
      return integers;
    });
  }

  /** Attributes are for as many points or cells as there are, or else a section before them is lost. */
  private startAttributes(expected: number): void {
    const { scanner } = this.stream;
    this.attributeCount = scanner.count();
    if (this.attributeCount === expected || this.attributeCount === 0) return;
    throw scanner.fault(
      `There are attributes for ${withCommas(this.attributeCount)} points or cells, not ${withCommas(expected)}.`,
    );
  }
}
