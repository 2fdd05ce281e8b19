import { latin1, startsWith } from '../bytes.ts';
import { extensionOf } from '../file-name.ts';
import { unsupportedFormatOf } from '../unsupported.ts';
import { isText } from '../text.ts';
import { OBJ_KEYWORDS } from './obj.ts';
import { OFF_KEYWORD } from './off.ts';
import { Scanner } from './scanner.ts';
import { hasBinaryStlLength } from './stl-layout.ts';
import { startsLikeBinaryStl } from './stl.ts';

export type MeshFormat = 'PLY' | 'OBJ' | 'STL' | 'OFF' | 'VTK' | 'VTP' | 'glTF' | 'VRML' | 'Amira';

const HEAD_BYTES = 1 << 16;

/**
 * The format of narrowed bytes, or null. The name counts only for the two forms without a signature: binary
 * STL of the wrong length, and OFF without its keyword.
 */
export function meshFormatOf(bytes: Uint8Array, fileName: string): MeshFormat | null {
  if (hasBinaryStlLength(bytes)) return 'STL';
  if (startsWith(bytes, 'glTF')) return 'glTF';
  const head = latin1(bytes, 0, HEAD_BYTES).trimStart();
  if (/^#[\s\xc2]*vtk[\s\xc2]+DataFile/i.test(head)) return 'VTK';
  if (/^#[\s\xc2]*VRML[\s\xc2]+V[12]/i.test(head)) return 'VRML';
  if (/^#[\s\xc2]*HyperSurface/i.test(head)) return 'Amira';
  if (head.startsWith('<') && /<VTKFile/i.test(head)) return 'VTP';
  if (head.startsWith('{') && /"(asset|accessors)"\s*:/.test(head)) return 'glTF';

  const scanner = new Scanner(bytes);
  scanner.atEnd();
  const firstLine = scanner.line();
  const firstWord = firstLine.split(/\s/, 1)[0].toLowerCase();
  if (firstWord === 'ply') return 'PLY';
  if (/^[\s\d]*(binary)?\s*(#|$)/i.test(firstLine.replace(OFF_KEYWORD, '')) && OFF_KEYWORD.test(firstLine))
    return 'OFF';
  if (unsupportedFormatOf(bytes)) return null;
  const extension = extensionOf(fileName);
  if (firstWord === 'solid') return 'STL';
  if (!isText(bytes)) return startsLikeBinaryStl(bytes, extension === 'stl') ? 'STL' : null;
  // One such line could be a row of landmarks: "v" is the vertex of the skull.
  const vertexLines = head.match(/^[ \t]*v[nt]?[ \t]+[-+.\d]/gim)?.length ?? 0;
  if (vertexLines >= 3 || (OBJ_KEYWORDS.has(firstWord) && extension === 'obj')) return 'OBJ';
  return extension === 'off' && /^\d+\s+\d+\s+\d+$/.test(firstLine) ? 'OFF' : null;
}
