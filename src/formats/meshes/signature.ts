import { latin1 } from '../bytes.ts';
import { hasBinaryStlLength } from './stl-layout.ts';

/** Whether the first bytes leave no doubt that this is a mesh. It is light enough for the page; `fileKind` knows more. */
export function hasMeshSignature(bytes: Uint8Array): boolean {
  const head = latin1(bytes, 0, 4096);
  if (/^(ply\r?\n|OFF\r?\n|glTF[^ -~]|# vtk DataFile|solid.*\s+facet )/.test(head)) return true;
  if (/^(v( +[-+.\de]+){3,} *\r?\n){3}/m.test(head)) return true;
  return hasBinaryStlLength(bytes);
}
