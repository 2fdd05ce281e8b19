import { damaged, quoted } from '../faults.ts';
import { checkLimit } from '../limits.ts';
import { spaceInHeader, type Space } from '../space.ts';
import type { Scanner } from './scanner.ts';
import type { Scalar } from './values.ts';

export interface PlyProperty {
  name: string;
  type: Scalar;
  /** The type of a list's length; null for a single value. */
  lengthType: Scalar | null;
}

export interface PlyElement {
  name: string;
  count: number;
  properties: PlyProperty[];
}

export interface PlyHeader {
  encoding: (typeof ENCODINGS)[number];
  elements: PlyElement[];
  space: Space;
  outward: boolean;
}

const ENCODINGS = ['ascii', 'binary_little_endian', 'binary_big_endian'] as const;

const TYPES = new Map<string, Scalar>(
  Object.entries({
    ...{ char: 'i8', uchar: 'u8', short: 'i16', ushort: 'u16', int: 'i32', uint: 'u32' },
    ...{ int8: 'i8', uint8: 'u8', int16: 'i16', uint16: 'u16', int32: 'i32', uint32: 'u32' },
    ...{ int64: 'i64', uint64: 'u64', float: 'f32', double: 'f64', float32: 'f32', float64: 'f64' },
  } as const),
);

/** Leaves the scanner just after the word `end_header`. */
export function readPlyHeader(scanner: Scanner): PlyHeader {
  scanner.awaited = 'the end of its header';
  scanner.expect('ply');
  const elements: PlyElement[] = [];
  let encoding: PlyHeader['encoding'] | undefined;
  let space: Space = 'LPS';
  let outward = false;
  while (!scanner.accept('end_header')) {
    if (scanner.accept('format')) {
      encoding = ENCODINGS.find((name) => scanner.accept(name));
      if (!encoding) throw scanner.unexpected('"ascii" or a byte order');
    } else if (scanner.accept('element')) {
      elements.push({ name: scanner.word(), count: scanner.count(), properties: [] });
      checkLimit('parts', elements.length);
    } else if (scanner.accept('property')) {
      const element = elements.at(-1);
      if (!element) throw scanner.fault('A property comes before any element.');
      const lengthType = scanner.accept('list') ? readType(scanner) : null;
      element.properties.push({ lengthType, type: readType(scanner), name: scanner.word() });
      checkLimit('parts', element.properties.length);
    } else {
      // Comments, which some writers do not mark as such. Data here means that `end_header` is missing.
      const word = scanner.word();
      if (!/^[a-z]/.test(word))
        throw scanner.fault(`Found ${quoted(word)} in the header, before "end_header".`);
    }
    const rest = scanner.line();
    if (spaceInHeader(rest) === 'RAS') space = 'RAS';
    outward ||= rest.includes('FACES=OUTWARD');
  }
  if (!encoding) throw damaged('The header has no "format" line.', scanner.place());
  return { encoding, elements, space, outward };
}

function readType(scanner: Scanner): Scalar {
  const name = scanner.word();
  const type = TYPES.get(name);
  if (!type) throw scanner.fault(`${quoted(name)} is not a PLY type.`);
  return type;
}
