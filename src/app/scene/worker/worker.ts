import { expose, transfer } from 'comlink';
import { MeshBVH, type SerializedBVH } from 'three-mesh-bvh';
import type { Shape } from '../layer.ts';
import { buildTree, vertexNormals } from './geometry.ts';
import type * as Scans from './scans.ts';

/** Only a worker that is asked for scans loads the readers. */
const scans = (): Promise<typeof Scans> => import('./scans.ts');

const moved = <Numbers extends Float32Array | Uint8Array>(numbers: Numbers): Numbers =>
  transfer(numbers, [numbers.buffer]);

const api = {
  normals: (shape: Shape): Float32Array => moved(vertexNormals(shape)),

  tree(shape: Shape): SerializedBVH {
    const tree = MeshBVH.serialize(buildTree(shape), { cloneBuffers: false });
    return transfer({ ...tree, index: null }, tree.roots);
  },

  describe: async (file: File) => (await scans()).describeScan(file),

  async scan(file: File, toModel: number[], working: Shape) {
    const scan = await (await scans()).loadScan(file, toModel, working);
    return transfer(scan, [scan.shape.positions.buffer, scan.shape.faces.buffer, scan.normals.buffer]);
  },

  sources: async (positions: Float32Array, working: Shape) => (await scans()).sourcesOn(working, positions),

  spread: async (sources: Scans.Sources, field: Float32Array | Uint8Array, width: number) =>
    moved((await scans()).spread(sources, field, width)),
};

export type SceneApi = typeof api;

expose(api);
