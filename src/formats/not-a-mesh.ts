import { InputError } from '../mesh/input-error.ts';
import { fileKind } from './sniff.ts';
import { refuseUnsupported } from './unsupported.ts';

/** Says what a file holds instead of a mesh. Loaded on demand, since it needs the readers of tables. */
export function refuseAsMesh(bytes: Uint8Array): never {
  refuseUnsupported(bytes);
  throw new InputError(
    fileKind(bytes) === 'landmarks'
      ? 'The file holds landmarks or bare points, not a mesh.'
      : 'The content is not a mesh in a known format.',
    'Export the surface as PLY, OBJ, STL, OFF, VTK, VTP or GLB.',
  );
}
