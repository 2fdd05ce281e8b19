import type { LandmarkSource } from '../landmark-file.ts';
import { isNts } from './nts.ts';

const SIGNATURES: [LandmarkSource, RegExp][] = [
  ['mrk.json', /"markups"\s*:|"@schema"\s*:.*markups-schema/i],
  ['scalismo', /^\s*\[\s*\{[^]*"coordinates"\s*:/],
  ['pp', /^\s*<[^]*PickedPoints/i],
  ['fcsv', /^[ \t"]*#[ \t]*(Markups fiducial|Fiducial List|CoordinateSystem[ \t]*=|columns[ \t]*=)/im],
  ['morphologika', /^[ \t]*\[ *(individuals|rawpoints) *\]/im],
  ['tps', /(^|\n)[ \t]*LM3?[ \t]*=[ \t]*\d+(\s|$)/i],
  ['pts', /^\s*Version[ \t]+\d[\d.,]*\s+\d+[ \t]*(\n|$)/i],
  ['checkpoint', /^[ \t]*Stratovan\s+Checkpoint\s+\(TM\)/im],
  ['amira', /^\s*#\s*(AmiraMesh|Avizo|HyperMesh)\s[^]*Markers/i],
  ['morphoj', /^Id\t.*RawCoord1\t/],
];

/** A text with no other format's signature can only be a table. */
export function landmarkFormatOf(text: string): LandmarkSource {
  const head = text.slice(0, 1 << 14);
  return SIGNATURES.find(([, signature]) => signature.test(head))?.[0] ?? (isNts(head) ? 'nts' : 'csv');
}
