import type { WebIO } from '@gltf-transform/core';
import { EXTMeshoptCompression, KHRDracoMeshCompression } from '@gltf-transform/extensions';
import { DRACO, MESHOPT } from './gltf-container.ts';

/** Gives a reader the decoders that a file needs, and loads no other. */
export async function addDecoders(io: WebIO, extensions: readonly string[]): Promise<void> {
  if (extensions.includes(MESHOPT)) {
    const { MeshoptDecoder } = await import('meshoptimizer/decoder');
    await MeshoptDecoder.ready;
    io.registerExtensions([EXTMeshoptCompression]).registerDependencies({
      'meshopt.decoder': MeshoptDecoder,
    });
  }
  if (extensions.includes(DRACO)) {
    io.registerExtensions([KHRDracoMeshCompression]).registerDependencies({
      'draco3d.decoder': await dracoDecoder(),
    });
  }
}

/** Under Node, Draco finds its WebAssembly beside itself. In a browser only the bundler knows where it lies. */
async function dracoDecoder(): Promise<unknown> {
  const { default: createDecoder } = await import('draco3d/draco_decoder_nodejs.js');
  if ('process' in globalThis) return createDecoder({});
  const { default: address } = await import('draco3d/draco_decoder.wasm?url');
  return createDecoder({ locateFile: () => address });
}
