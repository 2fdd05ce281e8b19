import { InputError, namingFile } from '../mesh/input-error.ts';
import type { ParsedMesh } from './meshes/builder.ts';
import type { VertexColours } from './meshes/colours.ts';
import { meshFormatOf, type MeshFormat } from './meshes/detect.ts';
import { withoutNonFinite } from './meshes/non-finite.ts';
import { readObj } from './meshes/obj.ts';
import { readOff } from './meshes/off.ts';
import { readPly } from './meshes/ply.ts';
import { readStl } from './meshes/stl.ts';
import { openFile } from './open.ts';

export interface MeshFile extends ParsedMesh {
  format: string;
}

type Reader = (bytes: Uint8Array, colours?: VertexColours) => ParsedMesh | Promise<ParsedMesh>;

const readers: Record<MeshFormat, Reader> = {
  PLY: readPly,
  OBJ: readObj,
  STL: readStl,
  OFF: readOff,
  VTK: async (bytes, colours) => (await import('./meshes/vtk.ts')).readVtk(bytes, colours),
  VTP: async (bytes, colours) => (await import('./meshes/vtp.ts')).readVtp(bytes, colours),
  glTF: async (bytes, colours) => (await import('./meshes/gltf.ts')).readGltf(bytes, colours),
  VRML: async (bytes, colours) => (await import('./meshes/vrml.ts')).readVrml(bytes, colours),
  Amira: async (bytes) => (await import('./meshes/amira.ts')).readAmiraSurface(bytes),
};

/**
 * Reads a mesh in the format that its content shows. The vertices are exactly those stored, in their order;
 * a polygon of n corners becomes n − 2 triangles. Throws an InputError that names the file. The vertices'
 * colours go to `colours`, if it is given.
 */
export async function readMesh(
  stored: Uint8Array,
  fileName: string,
  colours?: VertexColours,
): Promise<MeshFile> {
  try {
    const bytes = openFile(stored);
    const format = meshFormatOf(bytes, fileName);
    if (!format) return (await import('./not-a-mesh.ts')).refuseAsMesh(bytes);
    const parsed = await readers[format](bytes, colours);
    if (parsed.mesh.positions.length === 0) {
      throw new InputError('The file holds no vertices.', 'Export it again, with the surface selected.');
    }
    return { ...withoutNonFinite(parsed), format };
  } catch (error) {
    throw namingFile(fileName, error);
  }
}
