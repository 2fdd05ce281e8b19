import { quoted } from '../faults.ts';
import { isColourName, type VertexColours } from './colours.ts';
import type { Scanner } from './scanner.ts';
import { BinaryValues, type Scalar, type Values } from './values.ts';

const TYPES = new Map<string, Scalar>(
  Object.entries({
    ...{ char: 'i8', signed_char: 'i8', unsigned_char: 'u8', short: 'i16', unsigned_short: 'u16' },
    ...{ int: 'i32', unsigned_int: 'u32', vtkidtype: 'i32', long: 'i64', unsigned_long: 'u64' },
    ...{ vtktypeint8: 'i8', vtktypeuint8: 'u8', vtktypeint16: 'i16', vtktypeuint16: 'u16' },
    ...{ vtktypeint32: 'i32', vtktypeuint32: 'u32', vtktypeint64: 'i64', vtktypeuint64: 'u64' },
    ...{ float: 'f32', double: 'f64' },
  } as const),
);

/** The number of values for each point or cell, in the attributes whose line is "KEYWORD name type". */
const COMPONENTS = new Map(
  Object.entries({
    vectors: 3,
    normals: 3,
    tensors: 9,
    tensors6: 6,
    global_ids: 1,
    pedigree_ids: 1,
    edge_flags: 1,
  }),
);

/** The body of a legacy VTK file: lines of keywords, each above a block of text or big-endian data. */
export class VtkStream {
  /** Takes the first array of colours that is passed from now on. */
  colours?: VertexColours;

  constructor(
    readonly scanner: Scanner,
    readonly binary: boolean,
  ) {}

  block<T>(read: (values: Values) => T): T {
    const { scanner } = this;
    if (!this.binary) return read(scanner);
    scanner.nextLine();
    const values = new BinaryValues(scanner.bytes, scanner.offset, false);
    values.awaited = scanner.awaited;
    const result = read(values);
    scanner.offset = values.offset;
    return result;
  }

  scalarType(name = this.scanner.word()): Scalar {
    const type = TYPES.get(name);
    if (!type) throw this.scanner.fault(`${quoted(name)} is not a VTK number type.`);
    return type;
  }

  /**
   * Skips a section that holds no geometry, so that a cut in it still shows. `count` is the number of points
   * or cells that an attribute describes. Returns false for any other keyword.
   */
  skipSection(keyword: string, count: number): boolean {
    const { scanner } = this;
    const components = COMPONENTS.get(keyword);
    if (keyword === 'metadata') {
      this.skipMetadata();
    } else if (keyword === 'field') {
      this.skipField(count);
    } else if (components) {
      scanner.word();
      this.skipArray(scanner.word(), components * count);
    } else if (keyword === 'scalars') {
      this.skipScalars(count);
    } else if (keyword === 'texture_coordinates') {
      scanner.word();
      const size = scanner.count() * count;
      this.skipArray(scanner.word(), size);
    } else if (keyword === 'color_scalars') {
      scanner.word();
      this.passArray('unsigned_char', scanner.count(), count, true);
    } else if (keyword === 'lookup_table') {
      scanner.word();
      this.skipArray('unsigned_char', scanner.count() * 4);
    } else {
      return false;
    }
    return true;
  }

  /** A blank line ends it. */
  skipMetadata(): void {
    this.scanner.nextLine();
    while (this.scanner.line() !== '');
  }

  private skipScalars(count: number): void {
    const { scanner } = this;
    const name = scanner.word();
    const type = scanner.word();
    const components = scanner.atLineEnd() ? 1 : scanner.count();
    const lineEnd = scanner.offset;
    if (scanner.accept('lookup_table')) scanner.word();
    else scanner.offset = lineEnd;
    this.passArray(type, components, count, isColourName(name) || type === 'unsigned_char');
  }

  private skipField(count: number): void {
    const { scanner } = this;
    scanner.word();
    for (let arrays = scanner.count(); arrays > 0; arrays--) {
      const name = scanner.word();
      if (name === 'null_array') continue;
      const [width, length] = [scanner.count(), scanner.count()];
      this.passArray(scanner.word(), width, length, isColourName(name) && length === count);
      if (scanner.accept('metadata')) this.skipMetadata();
    }
  }

  private passArray(typeName: string, width: number, count: number, mayBeColours: boolean): void {
    const { colours } = this;
    const type = TYPES.get(typeName);
    if (!colours || !type || !mayBeColours || (width !== 3 && width !== 4))
      return this.skipArray(typeName, width * count);
    this.block((values) => colours.read(values, type, width, count));
    this.colours = undefined;
  }

  private skipArray(typeName: string, size: number): void {
    if (typeName.endsWith('string')) return this.block((values) => this.skipStrings(values, size));
    const type = typeName === 'bit' ? 'u8' : this.scalarType(typeName);
    const stored = typeName === 'bit' && this.binary ? Math.ceil(size / 8) : size;
    this.block((values) => values.skip(type, stored));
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
}
