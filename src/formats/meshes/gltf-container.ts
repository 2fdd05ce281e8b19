import type { GLTF, JSONDocument } from '@gltf-transform/core';
import { InputError } from '../../mesh/input-error.ts';
import { withCommas } from '../../mesh/wording.ts';
import { startsWith } from '../bytes.ts';
import { cutOff, damaged, quoted } from '../faults.ts';
import { checkLimit } from '../limits.ts';
import { BinaryValues } from './values.ts';

export const DRACO = 'KHR_draco_mesh_compression';
export const MESHOPT = 'EXT_meshopt_compression';
/** Its later name. One decoder reads both. */
const KHR_MESHOPT = 'KHR_meshopt_compression';
const INSTANCING = 'EXT_mesh_gpu_instancing';
/** Extensions of looks, and the one that only allows whole numbers as positions. */
const HARMLESS = /material|texture|technique|light|image|animation|_xmp|^KHR_mesh_quantization$/i;

const COMPONENT_BYTES: Record<number, number> = { 5120: 1, 5121: 1, 5122: 2, 5123: 2, 5125: 4, 5126: 4 };
const COMPONENTS: Record<string, number> = {
  SCALAR: 1,
  VEC2: 2,
  VEC3: 3,
  VEC4: 4,
  MAT2: 4,
  MAT3: 9,
  MAT4: 16,
};

/**
 * The geometry of a GLB file, or of a glTF file with embedded buffers, after the checks that the glTF library
 * leaves out: it would read past a buffer's end, allocate whatever is asked and follow a cycle for ever.
 */
export function openGltf(bytes: Uint8Array, binaryChunkName: string): JSONDocument & { warnings: string[] } {
  const [text, binary] = startsWith(bytes, 'glTF') ? chunksOf(bytes) : [bytes];
  const json = JSON.parse(new TextDecoder().decode(text).replaceAll(KHR_MESHOPT, MESHOPT)) as GLTF.IGLTF;
  checkReadable(json);
  checkAccessors(json, binary?.length ?? 0);
  checkNodes(json.nodes ?? []);
  return {
    json: geometryOf(json),
    resources: binary ? { [binaryChunkName]: new Uint8Array(binary) } : {},
    warnings: json.extensionsUsed?.includes(INSTANCING)
      ? [`Of the copies that ${INSTANCING} places, only the original was read.`]
      : [],
  };
}

function chunksOf(bytes: Uint8Array): (Uint8Array | undefined)[] {
  const values = new BinaryValues(bytes, 4, true);
  const [version, length] = [values.read('u32'), values.read('u32')];
  if (version !== 2)
    throw new InputError(`The file is glTF ${version}.`, 'Export it as glTF 2.0 (GLB) or as PLY.');
  if (length > bytes.length) {
    throw cutOff(
      `it has ${withCommas(bytes.length)} of the ${withCommas(length)} bytes that its header counts`,
    );
  }
  if (bytes.length - length > 3) throw damaged('The file is longer than its header says.');
  const chunks: Uint8Array[] = [];
  while (values.offset < length && chunks.length < 2) {
    const size = values.read('u32');
    values.skip('u8', 4 + size);
    chunks.push(bytes.subarray(values.offset - size, values.offset));
  }
  return chunks;
}

function checkReadable(json: GLTF.IGLTF): void {
  const unknown = json.extensionsRequired?.find(
    (name) => name !== DRACO && name !== MESHOPT && !HARMLESS.test(name),
  );
  if (unknown !== undefined) {
    throw new InputError(
      `The file requires the glTF extension ${quoted(unknown)}, which is not read.`,
      'Open it in Blender, and export the surface as PLY.',
    );
  }
  const outside = json.buffers?.find(({ uri }) => uri !== undefined && !uri.startsWith('data:'))?.uri;
  if (outside !== undefined) {
    throw new InputError(
      `The geometry is in another file, ${quoted(outside)}.`,
      'Export it as one GLB file.',
    );
  }
}

function checkAccessors(
  { accessors = [], bufferViews = [], buffers = [], extensionsRequired }: GLTF.IGLTF,
  binaryLength: number,
): void {
  checkLimit('parts', Math.max(accessors.length, bufferViews.length));
  // A buffer that meshopt unpacks into is not in the file.
  const lengths = buffers.map(({ uri, byteLength }, index) => {
    if (uri) return 0.75 * (uri.length - uri.indexOf(',') - 1);
    return index > 0 && extensionsRequired?.includes(MESHOPT) ? byteLength : binaryLength;
  });
  const outside = (): InputError => damaged('An array of the file reaches beyond its data.');
  let unpacked = 0;
  for (const { buffer, byteOffset = 0, byteLength, extensions } of bufferViews) {
    const packed = extensions?.[MESHOPT] as { count: number; byteStride: number } | undefined;
    if (packed) checkLimit('unpackedBytes', (unpacked += packed.count * packed.byteStride));
    if (packed && !(packed.count * packed.byteStride >= byteLength)) throw outside();
    if (!(byteOffset >= 0 && byteOffset + byteLength <= lengths[buffer])) throw outside();
  }
  let total = 0;
  for (const { bufferView, byteOffset = 0, count, componentType, type, sparse } of accessors) {
    const size = COMPONENT_BYTES[componentType] * COMPONENTS[type];
    if (!(Number.isInteger(count) && count >= (sparse?.count ?? 0) && size > 0)) throw outside();
    checkLimit('unpackedBytes', (total += count * size));
    if (bufferView === undefined) continue;
    const { byteStride = size, byteLength } = bufferViews[bufferView];
    if (!(byteOffset >= 0 && byteOffset + (count - 1) * byteStride + size <= byteLength)) throw outside();
  }
}

function checkNodes(nodes: readonly GLTF.INode[]): void {
  checkLimit('parts', nodes.length);
  const parents = new Map<number, number>();
  nodes.forEach(({ children = [] }, parent) => {
    for (const child of children) {
      if (parents.has(child)) throw damaged('A node of the scene has two parents.');
      parents.set(child, parent);
    }
  });
  for (const node of parents.keys()) {
    let depth = 0;
    for (let up = parents.get(node); up !== undefined; up = parents.get(up)) checkLimit('nesting', ++depth);
  }
}

/** Leaves out materials, pictures and all extensions but compression, which might be missing or unknown and change no position. */
function geometryOf({
  asset,
  scene,
  scenes,
  nodes,
  meshes,
  accessors,
  bufferViews,
  buffers,
  extensionsRequired = [],
}: GLTF.IGLTF): GLTF.IGLTF {
  // A file that does not require its compression holds the plain geometry too.
  const compressions = extensionsRequired.filter((name) => name === DRACO || name === MESHOPT);
  return {
    ...{ asset, scene, scenes, accessors, bufferViews, buffers },
    extensionsUsed: compressions,
    extensionsRequired: compressions,
    nodes: nodes?.map((node) => ({ ...node, skin: undefined, camera: undefined })),
    meshes: meshes?.map(({ primitives, weights }) => ({
      weights,
      primitives: primitives.map((primitive) => ({ ...primitive, material: undefined })),
    })),
  };
}
