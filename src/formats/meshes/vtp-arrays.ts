import adler32 from 'adler-32';
import { unzlibSync } from 'fflate';
import { InputError } from '../../mesh/input-error.ts';
import { latin1, lineAt, viewOf } from '../bytes.ts';
import { cutOff, damaged, quoted } from '../faults.ts';
import { checkLimit } from '../limits.ts';
import { childrenNamed, type XmlElement } from '../xml.ts';
import { Scanner } from './scanner.ts';
import { BinaryValues, SCALAR_BYTES, type Scalar, type Values } from './values.ts';

const DEFLATE_BEST_RATIO = 1032;
const BASE64 = new Int8Array(256).fill(-1);
Array.from('ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/').forEach((digit, value) => {
  BASE64[digit.charCodeAt(0)] = value;
});

/** The next so many bytes of an array's stored form. */
type Take = (byteCount: number) => Uint8Array;

/** The arrays of one VTK XML file, whether they are text, base64 or raw, inline or appended, packed or not. */
export class VtpArrays {
  private readonly little: boolean;
  private readonly sizeType: Scalar;
  private readonly compressor: string;
  private readonly appended: XmlElement | undefined;
  private unpacked = 0;

  constructor(
    private readonly bytes: Uint8Array,
    root: XmlElement,
  ) {
    const setting = (name: string): string => root.attributes.get(name)?.toLowerCase() ?? '';
    this.little = setting('byte_order') !== 'bigendian';
    this.sizeType = setting('header_type') === 'uint64' ? 'u64' : 'u32';
    this.compressor = setting('compressor');
    this.appended = childrenNamed(root, 'appendeddata').at(0);
    if (
      this.appended &&
      !/<\/VTKFile\s*>/i.test(latin1(bytes, Math.max(0, bytes.length - 256), bytes.length))
    ) {
      throw cutOff('it ends before its last closing tag');
    }
  }

  /** Hands `read` an array that must hold exactly `count` numbers. */
  read<T>(array: XmlElement, count: number, read: (values: Values, type: Scalar) => T): T {
    const type = this.typeOf(array);
    const misfit = (): InputError =>
      this.fault(array, `An array does not hold the ${count} numbers that it should.`);
    if (!isAscii(array)) {
      const data = this.binary(array);
      if (data.length !== count * SCALAR_BYTES[type]) throw misfit();
      return read(new BinaryValues(data, 0, this.little), type);
    }
    const scanner = new Scanner(this.bytes, array.start, array.end);
    let words = 0;
    for (; !scanner.atEnd(); words++) scanner.finishWord();
    if (words !== count) throw misfit();
    scanner.offset = array.start;
    return read(scanner, type);
  }

  /** A string array is stored as the codes of its characters. */
  text(array: XmlElement): string {
    if (!isAscii(array)) return latin1(this.binary(array), 0, 64);
    const codes =
      latin1(this.bytes, array.start, Math.min(array.end, array.start + 1024)).match(/\d+/g) ?? [];
    return String.fromCharCode(...codes.map(Number));
  }

  fault(element: XmlElement, problem: string): InputError {
    return damaged(problem, { line: lineAt(this.bytes, element.start) });
  }

  private typeOf(array: XmlElement): Scalar {
    const name = array.attributes.get('type') ?? '';
    const type = name.toLowerCase().replace(/^(?:(u)int|(i)nt|(f)loat)/, '$1$2$3');
    if (!Object.hasOwn(SCALAR_BYTES, type))
      throw this.fault(array, `${quoted(name)} is not a VTK number type.`);
    return type as Scalar;
  }

  private binary(array: XmlElement): Uint8Array {
    const take = this.source(array);
    const size = (): number =>
      new BinaryValues(take(SCALAR_BYTES[this.sizeType]), 0, this.little).read(this.sizeType);
    if (!this.compressor) return take(size());
    if (!this.compressor.includes('zlib')) {
      throw new InputError(
        `The file is packed with ${quoted(this.compressor)}, and only zlib can be read.`,
        'Save it again with the compressor set to ZLib or None.',
      );
    }
    // The header: the number of blocks, the length of each and of the last (0 if full), then each packed length.
    const [blocks, fullLength, lastLength] = [size(), size(), size()];
    const total = blocks && (blocks - 1) * fullLength + (lastLength || fullLength);
    checkLimit('unpackedBytes', (this.unpacked += total));
    const packedLengths: number[] = [];
    while (packedLengths.length < blocks) packedLengths.push(size());
    const packed = packedLengths.map(take);
    const broken = (): InputError => this.fault(array, 'The packed data of an array is damaged.');
    if (total > DEFLATE_BEST_RATIO * packed.reduce((sum, block) => sum + block.length, 0)) throw broken();
    const data = new Uint8Array(total);
    packed.forEach((block, k) => {
      const end = k === blocks - 1 ? total : (k + 1) * fullLength;
      if (!unzlibInto(data.subarray(k * fullLength, end), block)) throw broken();
    });
    return data;
  }

  private source(array: XmlElement): Take {
    const { bytes, appended } = this;
    const ended = (): InputError => this.fault(array, 'The data of an array ends early or is damaged.');
    if (array.attributes.get('format')?.toLowerCase() !== 'appended')
      return base64From(bytes, array.start, ended);
    const offset = Number(array.attributes.get('offset'));
    if (!appended || !Number.isSafeInteger(offset) || offset < 0) throw ended();
    let at = bytes.indexOf('_'.charCodeAt(0), appended.start) + 1 + offset;
    if (appended.attributes.get('encoding')?.toLowerCase() !== 'raw') return base64From(bytes, at, ended);
    return (byteCount) => {
      if (at + byteCount > bytes.length) throw ended();
      return bytes.subarray(at, (at += byteCount));
    };
  }
}

const isAscii = (array: XmlElement): boolean =>
  (array.attributes.get('format') ?? 'ascii').toLowerCase() === 'ascii';

/** Says whether the block unpacked to what its checksum promises. */
function unzlibInto(out: Uint8Array, block: Uint8Array): boolean {
  try {
    unzlibSync(block, { out });
    return adler32.buf(out) === viewOf(block).getInt32(block.length - 4);
  } catch {
    return false;
  }
}

/** VTK may encode a header and its data apart, so padding can occur in the middle, which `atob` refuses. */
function base64From(bytes: Uint8Array, start: number, ended: () => InputError): Take {
  let at = start;
  let bits = 0;
  let bitCount = 0;
  return (byteCount) => {
    if (byteCount > bytes.length - at) throw ended();
    const data = new Uint8Array(byteCount);
    for (let filled = 0; filled < byteCount;) {
      if (at >= bytes.length) throw ended();
      const byte = bytes[at++];
      if (BASE64[byte] >= 0) {
        bits = (bits << 6) | BASE64[byte];
        bitCount += 6;
        if (bitCount >= 8) data[filled++] = bits >> (bitCount -= 8);
      } else if (byte === '='.charCodeAt(0)) {
        bitCount = 0;
      } else if (byte > 32) {
        throw ended();
      }
    }
    return data;
  };
}
