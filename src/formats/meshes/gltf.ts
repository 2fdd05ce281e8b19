import { GLB_BUFFER, Logger, Primitive, WebIO, type Document, type Node } from '@gltf-transform/core';
import { InputError } from '../../mesh/input-error.ts';
import { cross, dot, type Vec3 } from '../../numeric/vec3.ts';
import { damaged, quoted } from '../faults.ts';
import { checkLimit } from '../limits.ts';
import { MeshBuilder, type ParsedMesh } from './builder.ts';
import type { VertexColours } from './colours.ts';
import { openGltf } from './gltf-container.ts';

/** A primitive where the scene puts it. The matrix is 4 × 4, column by column. */
interface Part {
  primitive: Primitive;
  matrix: readonly number[];
  /** How much of each morph target is added to its positions. */
  weights: readonly number[];
}

/** glTF 2.0. The primitives of the scene make one mesh, in the scene's order and coordinates. */
export async function readGltf(bytes: Uint8Array, colours?: VertexColours): Promise<ParsedMesh> {
  try {
    const io = new WebIO().setLogger(new Logger(Logger.Verbosity.SILENT));
    const { warnings, ...stored } = openGltf(bytes, GLB_BUFFER);
    const compressions = stored.json.extensionsRequired ?? [];
    if (compressions.length > 0) await (await import('./gltf-compression.ts')).addDecoders(io, compressions);
    const parts = partsOf(await io.readJSON(stored));
    const builder = new MeshBuilder();
    for (const part of parts) {
      if (colours) addColours(colours, part.primitive, builder.vertexCount);
      addPart(builder, part);
    }
    return { mesh: builder.finish(), space: 'LPS', warnings };
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw damaged(`The file is cut off or is not valid glTF: ${quoted(String(error))}.`);
  }
}

function partsOf(document: Document): Part[] {
  const root = document.getRoot();
  const nodes: Node[] = [];
  const scene = root.getDefaultScene() ?? root.listScenes().at(0);
  if (scene) scene.traverse((node) => nodes.push(node));
  else for (const mesh of root.listMeshes()) nodes.push(document.createNode().setMesh(mesh));

  // Many nodes may show one mesh, so a small file can describe a huge surface.
  const parts: Part[] = [];
  let vertices = 0;
  let triangles = 0;
  for (const node of nodes) {
    const weights = node.getWeights().length > 0 ? node.getWeights() : (node.getMesh()?.getWeights() ?? []);
    for (const primitive of node.getMesh()?.listPrimitives() ?? []) {
      checkLimit('parts', parts.push({ primitive, matrix: node.getWorldMatrix(), weights }));
      checkLimit('vertices', (vertices += primitive.getAttribute('POSITION')?.getCount() ?? 0));
      checkLimit('triangles', (triangles += Math.floor((primitive.getIndices()?.getCount() ?? 0) / 3)));
    }
  }
  return parts;
}

/** glTF's colours are linear in light, and others' are sRGB (IEC 61966-2-1). */
const srgb = (linear: number): number =>
  linear <= 0.0031308 ? 12.92 * linear : 1.055 * linear ** (1 / 2.4) - 0.055;

function addColours(colours: VertexColours, primitive: Primitive, first: number): void {
  const stored = primitive.getAttribute('COLOR_0');
  const count = primitive.getAttribute('POSITION')?.getCount();
  if (!stored || stored.getCount() !== count) return;
  const colour = [0, 0, 0, 0];
  for (let vertex = 0; vertex < count; vertex++) {
    stored.getElement(vertex, colour);
    colours.set(first + vertex, srgb(colour[0]), srgb(colour[1]), srgb(colour[2]));
  }
}

function addPart(builder: MeshBuilder, { primitive, matrix, weights }: Part): void {
  const positions = primitive.getAttribute('POSITION');
  if (!positions) return;
  if (positions.getElementSize() !== 3) throw damaged('The positions do not have three coordinates.');
  const first = builder.vertexCount;
  const count = positions.getCount();
  const [x, y, z, shift] = [0, 4, 8, 12].map((start) => matrix.slice(start, start + 3) as Vec3);
  const morphs = primitive.listTargets().flatMap((target, k) => {
    const offsets = target.getAttribute('POSITION');
    return offsets && weights[k] ? [{ offsets, weight: weights[k] }] : [];
  });
  const point = [0, 0, 0];
  const offset = [0, 0, 0];
  const moved = (axis: number): number =>
    x[axis] * point[0] + y[axis] * point[1] + z[axis] * point[2] + shift[axis];
  builder.reserve(count, 0);
  for (let vertex = 0; vertex < count; vertex++) {
    positions.getElement(vertex, point);
    for (const { offsets, weight } of morphs) {
      offsets.getElement(vertex, offset);
      for (let axis = 0; axis < 3; axis++) point[axis] += weight * offset[axis];
    }
    builder.addVertex(moved(0), moved(1), moved(2));
  }

  const indices = primitive.getIndices()?.getArray();
  const length = indices?.length ?? count;
  const vertexAt = (k: number): number => first + builder.checkedIndex(indices ? indices[k] : k, count);
  // Under a mirroring transform the front of a face is its clockwise side.
  const mirrored = dot(cross(x, y), z) < 0;
  const add = (a: number, b: number, c: number): void =>
    builder.addTriangle(vertexAt(a), vertexAt(mirrored ? c : b), vertexAt(mirrored ? b : c));
  const mode = primitive.getMode();
  if (mode === Primitive.Mode.TRIANGLES) {
    if (length % 3 !== 0)
      throw damaged('A list of triangles has a number of corners that is no multiple of 3.');
    for (let k = 0; k < length; k += 3) add(k, k + 1, k + 2);
  } else if (mode === Primitive.Mode.TRIANGLE_STRIP) {
    for (let k = 2; k < length; k++) add(k - 2 + (k % 2), k - 1 - (k % 2), k);
  } else if (mode === Primitive.Mode.TRIANGLE_FAN) {
    for (let k = 2; k < length; k++) add(0, k - 1, k);
  }
}
