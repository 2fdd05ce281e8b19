import type { LandmarkFormat } from '../landmark-file.ts';

const SIGNATURES: [LandmarkFormat, RegExp][] = [
  ['mrk.json', /"markups"\s*:|"@schema"\s*:.*markups-schema/i],
  ['pp', /^\s*<[^]*PickedPoints/i],
  ['fcsv', /^[ \t"]*#[ \t]*(Markups fiducial|Fiducial List|CoordinateSystem[ \t]*=|columns[ \t]*=)/im],
  ['morphologika', /^[ \t]*\[ *(individuals|rawpoints) *\]/im],
  ['tps', /(^|\n)[ \t]*LM3?[ \t]*=[ \t]*\d+(\s|$)/i],
  ['pts', /^\s*Version[ \t]+\d[\d.,]*\s+\d+[ \t]*(\n|$)/i],
];

/** A text with no other format's signature can only be a table. */
export function landmarkFormatOf(text: string): LandmarkFormat {
  const head = text.slice(0, 1 << 14);
  return SIGNATURES.find(([, signature]) => signature.test(head))?.[0] ?? 'csv';
}
