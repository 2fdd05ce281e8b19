import { cutOff, damaged, quoted, withCommas } from '../faults.ts';
import { checkLimit } from '../limits.ts';
import { spaceInHeader } from '../space.ts';
import { MeshBuilder, type ParsedMesh } from './builder.ts';
import { checkLastIndex } from './file-end.ts';
import { Scanner } from './scanner.ts';
import { BinaryValues, type Scalar, type Values } from './values.ts';
import { addCells, CELL, notASurface, type Cells } from './vtk-cells.ts';

const TYPES = new Map<string, Scalar>(
  Object.entries({
    ...{ char: 'i8', signed_char: 'i8', unsigned_char: 'u8', short: 'i16', unsigned_short: 'u16' },
    ...{ int: 'i32', unsigned_int: 'u32', vtkidtype: 'i32', long: 'i64', unsigned_long: 'u64' },
    ...{ vtktypeint32: 'i32', vtktypeuint32: 'u32', vtktypeint64: 'i64', vtktypeuint64: 'u64' },
    ...{ float: 'f32', double: 'f64' },
  } as const),
);

const POLYDATA_CELLS = new Map(
  Object.entries({
    vertices: CELL.line,
    lines: CELL.line,
    polygons: CELL.polygon,
    triangle_strips: CELL.strip,
  }),
);

/** VTK's legacy format, up to version 5.1: polygonal data, or an unstructured grid of surface cells. */
export function readVtk(bytes: Uint8Array): ParsedMesh {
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
  return { mesh: new Sections(scanner, binary).read(), space, warnings: [] };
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
  private untypedCells: Cells | null = null;
  private lastPolygon: number[] = [];

  constructor(
    private readonly scanner: Scanner,
    private readonly binary: boolean,
  ) {
    this.builder = new MeshBuilder(() => (binary ? {} : scanner.place()));
  }

  read(): ParsedMesh['mesh'] {
    const { scanner, builder } = this;
    while (!scanner.atEnd()) {
      scanner.awaited = 'the end of its last section';
      this.lastPolygon = [];
      const keyword = scanner.word();
      if (keyword === 'point_data' || keyword === 'cell_data') {
        this.checkAttributeCount(keyword === 'cell_data' ? this.cellCount : builder.vertexCount);
        break;
      }
      this.readSection(keyword);
    }
    if (this.untypedCells) throw cutOff('it ends before the types of its cells', scanner.place());
    const mesh = builder.finish();
    if (!this.binary) checkLastIndex(scanner, mesh, this.lastPolygon, 0);
    return mesh;
  }

  private readSection(keyword: string): void {
    const { scanner, builder } = this;
    const cellType = POLYDATA_CELLS.get(keyword);
    if (cellType !== undefined) {
      const cells = this.readCells();
      addCells(builder, cells, () => cellType);
      if (cellType === CELL.polygon) {
        this.lastPolygon = Array.from(cells.connectivity.subarray(cells.ends[cells.ends.length - 2] ?? 0));
      }
    } else if (keyword === 'points' && builder.vertexCount === 0) {
      const count = scanner.count();
      const type = this.readType();
      this.block((values) => builder.readVertices(values, type, count));
    } else if (keyword === 'cells') {
      this.untypedCells = this.readCells();
    } else if (keyword === 'cell_types' && this.untypedCells) {
      if (scanner.count() !== this.untypedCells.ends.length)
        throw scanner.fault('Not every cell has one type.');
      const types = this.readIntegers('i32', this.untypedCells.ends.length);
      addCells(builder, this.untypedCells, (cell) => types[cell]);
      this.untypedCells = null;
    } else if (keyword === 'field') {
      this.skipField();
    } else if (keyword === 'metadata') {
      this.skipMetadata();
    } else {
      throw scanner.fault(`Found ${quoted(keyword)} where a section should start, so a count may be wrong.`);
    }
  }

  /** Version 5 has an array of offsets and one of vertices. Before it, each cell began with its length. */
  private readCells(): Cells {
    const { scanner, builder } = this;
    const count = scanner.count();
    const size = scanner.count();
    checkLimit('triangles', count - 1);
    scanner.awaited = `the last of its ${withCommas(count)} cells`;
    const start = scanner.offset;
    if (scanner.accept('offsets')) {
      const ends = this.readIntegers(this.readType(), count).subarray(1);
      if (scanner.accept('metadata')) this.skipMetadata();
      scanner.expect('connectivity');
      this.cellCount += ends.length;
      return { ends, connectivity: this.readIntegers(this.readType(), size, builder.vertexCount) };
    }
    scanner.offset = start;
    this.cellCount += count;
    return this.block((values) => {
      const misfit = (): Error =>
        damaged('The cells do not add up to the size stated for them.', values.place());
      if (size < count) throw misfit();
      values.require('i32', size);
      const ends = new Uint32Array(count);
      const connectivity = new Uint32Array(size - count);
      let at = 0;
      for (let cell = 0; cell < count; cell++) {
        const end = at + builder.checkedCorners(values.read('i32'));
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
    return this.block((values) => {
      values.require(type, count);
      const integers = new Uint32Array(count);
      for (let k = 0; k < count; k++) {
        const value = values.read(type);
        integers[k] = vertexCount === undefined ? value : this.builder.checkedIndex(value, vertexCount);
      }
      return integers;
    });
  }

  /** Reads the data under a section's line, which in a binary file is big-endian. */
  private block<T>(read: (values: Values) => T): T {
    const { scanner } = this;
    if (!this.binary) return read(scanner);
    scanner.nextLine();
    const values = new BinaryValues(scanner.bytes, scanner.offset, false);
    values.awaited = scanner.awaited;
    const result = read(values);
    scanner.offset = values.offset;
    return result;
  }

  private readType(): Scalar {
    const name = this.scanner.word();
    const type = TYPES.get(name);
    if (!type) throw this.scanner.fault(`${quoted(name)} is not a VTK number type.`);
    return type;
  }

  private skipField(): void {
    const { scanner } = this;
    scanner.word();
    for (let arrays = scanner.count(); arrays > 0; arrays--) {
      if (scanner.word() === 'null_array') continue;
      const count = scanner.count() * scanner.count();
      if (scanner.accept('string') || scanner.accept('utf8_string')) {
        this.block((values) => this.skipStrings(values, count));
      } else {
        const type = this.readType();
        this.block((values) => values.skip(type, count));
      }
      if (scanner.accept('metadata')) this.skipMetadata();
    }
  }

  /** As text, a string is a line. In binary, the top two bits of its length say how many bytes that takes. */
  private skipStrings(values: Values, count: number): void {
    values.require('u8', count / 2);
    if (!this.binary) {
      for (let line = 0; line <= count; line++) this.scanner.nextLine();
      return;
    }
    for (let k = 0; k < count; k++) {
      const first = values.read('u8');
      let length = first & 63;
      for (let more = (8 >> (first >> 6)) - 1; more > 0; more--) length = length * 256 + values.read('u8');
      values.skip('u8', length);
    }
  }

  /** A blank line ends it. */
  private skipMetadata(): void {
    this.scanner.nextLine();
    while (this.scanner.line() !== '');
  }

  /** Attributes are not read, but their count shows whether a section before them is lost. */
  private checkAttributeCount(expected: number): void {
    const count = this.scanner.count();
    if (count === expected || count === 0) return;
    throw this.scanner.fault(
      `There are attributes for ${withCommas(count)} points or cells, not ${withCommas(expected)}.`,
    );
  }
}
