import type { InputError, Place } from '../../mesh/input-error.ts';
import { viewOf } from '../bytes.ts';
import { cutOff } from '../faults.ts';

export const SCALAR_BYTES = { i8: 1, u8: 1, i16: 2, u16: 2, i32: 4, u32: 4, i64: 8, u64: 8, f32: 4, f64: 8 };
export type Scalar = keyof typeof SCALAR_BYTES;

/** Numbers in a row, as text or binary, so that one reader serves both forms of a format. */
export interface Values {
  /** What is being read, for the message if the file ends too soon: "the last of its 8 vertices". */
  awaited: string;
  read(type: Scalar): number;
  skip(type: Scalar, count: number): void;
  /** Throws unless the rest of the file has room for `count` more. Call it before allocating. */
  require(type: Scalar, count: number): void;
  place(): Place;
}

export class BinaryValues implements Values {
  awaited = 'the end of its data';
  private readonly view: DataView;
  private readonly length: number;

  constructor(
    bytes: Uint8Array,
    public offset: number,
    private readonly little: boolean,
  ) {
    this.view = viewOf(bytes);
    this.length = bytes.length;
  }

  get remaining(): number {
    return this.length - this.offset;
  }

  read(type: Scalar): number {
    const { view, little } = this;
    switch (type) {
      case 'f32':
        return view.getFloat32(this.advance(4), little);
      case 'i32':
        return view.getInt32(this.advance(4), little);
      case 'u8':
        return view.getUint8(this.advance(1));
      case 'u32':
        return view.getUint32(this.advance(4), little);
      case 'f64':
        return view.getFloat64(this.advance(8), little);
      case 'i8':
        return view.getInt8(this.advance(1));
      case 'i16':
        return view.getInt16(this.advance(2), little);
      case 'u16':
        return view.getUint16(this.advance(2), little);
      case 'i64':
        return Number(view.getBigInt64(this.advance(8), little));
      case 'u64':
        return Number(view.getBigUint64(this.advance(8), little));
    }
  }

  skip(type: Scalar, count: number): void {
    this.advance(count * SCALAR_BYTES[type]);
  }

  require(type: Scalar, count: number): void {
    if (count * SCALAR_BYTES[type] > this.remaining) throw this.ended();
  }

  place(): Place {
    return {};
  }

  private advance(byteCount: number): number {
    const start = this.offset;
    this.offset += byteCount;
    if (this.offset > this.length) throw this.ended();
    return start;
  }

  private ended(): InputError {
    return cutOff(`it ends before ${this.awaited}`);
  }
}
