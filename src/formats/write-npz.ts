// NumPy's archive of arrays: a zip of .npy files, in version 1.0 of that format.
import { zipSync } from 'fflate';
import { joined } from '../numeric/joined.ts';

export interface NumpyArray {
  /** In C order. */
  values: Float64Array | Int32Array | string[];
  shape: number[];
}

const MAGIC = [0x93, ...Array.from('NUMPY', (letter) => letter.charCodeAt(0)), 1, 0];
/** The data start at a multiple of this. */
const ALIGNMENT = 64;

/** Texts are of fixed width, so `numpy.load` needs no pickle. The same arrays give the same bytes. */
export const writeNpz = (arrays: Record<string, NumpyArray>): Uint8Array =>
  zipSync(Object.fromEntries(Object.entries(arrays).map(([name, array]) => [`${name}.npy`, npy(array)])), {
    level: 0,
    mtime: new Date(2000, 0),
  });

function npy({ values, shape }: NumpyArray): Uint8Array {
  const [type, data] = Array.isArray(values)
    ? fixedWidth(values)
    : [values instanceof Int32Array ? '<i4' : '<f8', values];
  const fields = `{'descr': '${type}', 'fortran_order': False, 'shape': (${shape.map((size) => `${size},`).join('')})}`;
  const start = MAGIC.length + 2;
  const length = ALIGNMENT * Math.ceil((start + fields.length + 1) / ALIGNMENT) - start;
  const header = Array.from(`${fields.padEnd(length - 1)}\n`, (letter) => letter.charCodeAt(0));
  return joined(Uint8Array, [
    Uint8Array.of(...MAGIC, length & 255, length >> 8, ...header),
    new Uint8Array(data.buffer, data.byteOffset, data.byteLength),
  ]);
}

function fixedWidth(texts: string[]): [string, Uint32Array] {
  const codes = texts.map((text) => Array.from(text, (letter) => letter.codePointAt(0) ?? 0));
  const width = codes.reduce((most, { length }) => Math.max(most, length), 1);
  const data = new Uint32Array(width * texts.length);
  codes.forEach((own, k) => data.set(own, width * k));
  return [`<U${width}`, data];
}
