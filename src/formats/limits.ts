import { InputError, type Place } from '../mesh/input-error.ts';
import { withCommas } from '../mesh/wording.ts';

const MIB = 2 ** 20;
const SIMPLIFY = 'Simplify the mesh first, for instance with MeshLab’s quadric edge collapse.';
const SPLIT = 'Split it into smaller files.';

/** The most that a file may hold. docs/formats.md lists the same. */
export const limits = {
  fileBytes: { most: 1024 * MIB, unit: 'bytes', nextStep: SIMPLIFY },
  unpackedBytes: {
    most: 1024 * MIB,
    unit: 'bytes when unpacked',
    nextStep: 'Unpack it yourself and open the files in it, or simplify the mesh.',
  },
  textBytes: { most: 128 * MIB, unit: 'bytes of landmarks or labels', nextStep: SPLIT },
  textLines: { most: 4_000_000, unit: 'lines of landmarks or labels', nextStep: SPLIT },
  vertices: { most: 60_000_000, unit: 'vertices', nextStep: SIMPLIFY },
  triangles: { most: 20_000_000, unit: 'faces', nextStep: SIMPLIFY },
  corners: { most: 20_000, unit: 'corners in one face', nextStep: 'Export the mesh as triangles.' },
  nesting: { most: 256, unit: 'levels of nesting', nextStep: 'Export the surface or the points alone.' },
  parts: { most: 100_000, unit: 'parts', nextStep: SPLIT },
};

export function checkLimit(kind: keyof typeof limits, amount: number, place?: Place): void {
  const { most, unit, nextStep } = limits[kind];
  if (amount <= most) return;
  throw new InputError(
    `The file has ${withCommas(amount)} ${unit}, and the limit is ${withCommas(most)}.`,
    nextStep,
    place,
  );
}

/** Lets a host refuse a file by its size, before loading it. */
export function checkFileSize(byteCount: number, fileName: string): void {
  checkLimit('fileBytes', byteCount, { file: fileName });
}
